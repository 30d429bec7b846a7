using System.Collections.Concurrent;
using System.Text;
using MsTools.Core.Discovery;
using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Recipes;
using MsTools.Core.Validating;
using MsTools.Reports.Html;
using MsTools.Reports.Pages;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Workbench;

/// <param name="Page">The report, as Export-SpectrumReport would write it.</param>
/// <param name="Script">The PowerShell that gives the same result.</param>
/// <param name="ModelFile">What Export-SpectrumModel would write.</param>
internal sealed record AnalysisResult(string Page, string Script, string? ModelFile = null);

/// <summary>Takes all the spectra through a recipe, and then validates a learner on them or clusters them.</summary>
internal sealed class Analysis(IReadOnlyList<Spectrum> spectra, Recipe recipe, string? host)
{
    private const int MostNamedLosses = 10;

    private readonly ConcurrentQueue<string> warnings = new();

    public AnalysisResult Validate(Learner learner, IScheme scheme, WorkContext work)
    {
        scheme.Plan().Check();
        TrainingSet.ClassesOf([.. spectra.Select(Specimen.Of)], fewest: 2);
        var model = (Process(work), learner) switch
        {
            ((var passed, null), _) => learner.Train(passed, work),
            ((_, { } table), TableLearner tabular) => tabular.Train(table, work),
            _ => throw new MsToolsException("This learner compares peak lists and cannot read a table. Switch off the step 'Group peaks'."),
        };
        var validation = Validator.Measure(model, spectra, scheme.Plan(), work);

        using var file = new MemoryStream();
        ModelFile.Write(model, file);
        var script = $"$model = {DraftRecipe.Pipeline("$spectra", recipe, model.Command)}\n$spectra | {PipelineText.Command("", scheme)}";
        return new(PageOf([validation, model], work), script, Encoding.UTF8.GetString(file.ToArray()));
    }

    public AnalysisResult Cluster(Clustering settings, WorkContext work)
    {
        work = work with { OnWarning = warnings.Enqueue };
        var (passed, table) = Process(work);
        var set = table is null ? ComparedSet.Of(passed, settings.Distance, work) : ComparedSet.Of(table, settings.Distance, work);
        return new(PageOf([settings.Cluster(set, work)], work), DraftRecipe.Pipeline("$spectra", recipe, PipelineText.Command("", settings)));
    }

    private (Spectrum[] Passed, FeatureTable? Table) Process(WorkContext work)
    {
        var outcomes = RecipeRunner.Run(RecipeMatch.SpectrumSteps(recipe), spectra, work with { OnWarning = warnings.Enqueue });
        string[] losses = [.. outcomes.Where(outcome => !outcome.Passed).Select(outcome => $"'{outcome.Spectrum.Name}' was left out: {outcome.Reason}")];
        if (outcomes.Passed() is not { Length: > 0 } passed)
        {
            throw new MsToolsException($"No spectrum came through the recipe. {losses[0]}");
        }

        foreach (var (index, loss) in losses.Take(MostNamedLosses + 1).Index())
        {
            warnings.Enqueue(index < MostNamedLosses ? loss : $"In all, the recipe left out {losses.Length} spectra.");
        }

        return (passed, RecipeMatch.FeatureStep(recipe) is { } features ? FeatureTables.Of(passed, features, work) : null);
    }

    private string PageOf(IReadOnlyList<object> results, WorkContext work) => ReportPage.Of(
        [.. ReportCatalog.Of(results, PlotOptions.Zoomable with { Work = work }).Select(report => report with { Warnings = [.. report.Warnings, .. warnings] })],
        host: host);
}
