using System.Collections.Concurrent;
using System.Text;
using MsTools.Core.Discovery;
using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Validating;
using MsTools.Reports.Html;
using MsTools.Reports.Pages;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Workbench;

/// <param name="Page">The report, as Export-SpectrumReport would write it.</param>
/// <param name="Script">The PowerShell that gives the same result.</param>
/// <param name="ModelFile">What Export-SpectrumModel would write.</param>
internal sealed record AnalysisResult(string Page, string Script, string? ModelFile = null)
{
    /// <summary>The settings that it was made with, by which a reloaded page knows whether it is out of date.</summary>
    public Draft? Draft { get; init; }
}

/// <summary>Takes all the spectra through a recipe, and then validates a learner on them or clusters them.</summary>
internal sealed class Analysis(IReadOnlyList<Spectrum> spectra, Recipe recipe, string? host)
{
    private const int MostNamedLosses = 10;

    private readonly ConcurrentQueue<string> warnings = new();

    public AnalysisResult Validate(Learner learner, IScheme scheme, WorkContext work)
    {
        scheme.Plan().Check();
        if (learner.FewestClasses() > 0)
        {
            TrainingSet.ClassesOf([.. spectra.Select(Specimen.Of)], fewest: 2);
        }

        var training = Prepare(work);
        if (training.Table is not null && !learner.ReadsTables())
        {
            throw new MsToolsException(
                "This learner compares peak lists and cannot read a table. Switch off the step 'Group peaks'."
            );
        }

        var model = training.Train(learner, work);
        var validation = Validator.Run(model, spectra, scheme.Plan(), work).Result();

        using var file = new MemoryStream();
        ModelFile.Write(model, file);
        var script =
            $"$model = {DraftRecipe.Pipeline("$spectra", recipe, model.Command)}\n$spectra | "
            + $"{PipelineText.Command("", scheme)}";
        return new(PageOf([validation, model], work), script, Encoding.UTF8.GetString(file.ToArray()));
    }

    public AnalysisResult Cluster(Clustering settings, WorkContext work)
    {
        work = work with { OnWarning = warning => warnings.Enqueue(warning.Text) };
        var prepared = Prepare(work);
        var set = prepared.Table is { } table
            ? ComparedSet.Of(table, settings.Distance, work)
            : ComparedSet.Of(prepared.Spectra, settings.Distance, work);
        return new(
            PageOf([settings.Cluster(set, work)], work),
            DraftRecipe.Pipeline("$spectra", recipe, PipelineText.Command("", settings))
        );
    }

    private Training Prepare(WorkContext work)
    {
        var training = Training.Prepare(
            recipe,
            spectra,
            work with
            {
                OnWarning = warning => warnings.Enqueue(warning.Text),
            }
        );
        string[] losses =
        [
            .. training
                .Outcomes.Where(outcome => !outcome.Passed)
                .Select(outcome => $"'{outcome.Spectrum.Name}' was left out: {outcome.Reason}"),
        ];
        if (training.Spectra.Length == 0)
        {
            throw new MsToolsException($"No spectrum came through the recipe. {losses[0]}");
        }

        foreach (var loss in losses.Take(MostNamedLosses))
        {
            warnings.Enqueue(loss);
        }

        if (losses.Length > MostNamedLosses)
        {
            warnings.Enqueue($"In all, the recipe left out {losses.Length} spectra.");
        }

        return training;
    }

    private string PageOf(IReadOnlyList<object> results, WorkContext work) =>
        ReportPage.Of(
            [
                .. ReportCatalog
                    .Of(results, PlotOptions.Zoomable with { Work = work })
                    .Select(report => report with { Warnings = [.. report.Warnings, .. warnings] }),
            ],
            host: host
        );
}
