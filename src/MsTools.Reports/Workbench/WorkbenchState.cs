using System.Text;
using MsTools.Core.Learning;
using MsTools.Core.Presets;
using MsTools.Core.Recipes;
using MsTools.Core.Storage;
using MsTools.Reports.Figures;
using MsTools.Reports.Html;

namespace MsTools.Reports.Workbench;

/// <summary>
/// The spectra on the workbench, and what the page can ask about them. Use it only on the pipeline's thread.
/// </summary>
internal sealed class WorkbenchState
{
    private const int LongestListedName = 22;

    // So many spectra, spread over the set, are tried before the page says that none passes.
    private const int MostTried = 200;

    private readonly IReadOnlyList<Spectrum> spectra;
    private readonly WorkbenchOptions options;
    private readonly FormCatalog forms;
    private readonly SetStages stages;

    /// <summary>
    /// The steps that the spectra had before they came. Every recipe that leaves starts with them, and so from raw
    /// spectra.
    /// </summary>
    private readonly Recipe history;

    public WorkbenchState(IReadOnlyList<Spectrum> spectra, WorkbenchOptions options, WorkContext work)
    {
        this.spectra = spectra;
        this.options = options;
        forms = new(new CommandHelp(options.HelpFile));
        stages = new(spectra);
        var areAlike = spectra.DistinctBy(spectrum => spectrum.Recipe.ToString()).Count() == 1;
        history = areAlike ? new([.. RecipeRunner.Unfitted(spectra[0].Recipe.Steps)]) : Recipe.Empty;
        if (!areAlike)
        {
            work.Warn(
                "The spectra have been through different steps, so the recipe will hold only those that you add. "
                    + "Pipe in raw spectra for a whole one."
            );
        }

        // Spectra that have had the start of the given recipe get only the rest.
        var isBegun = options
            .Recipe.Steps.Take(history.Steps.Count)
            .Select(step => step.Command)
            .SequenceEqual(history.Steps.Select(step => step.Command));
        FirstDraft = new([.. forms.Fill(options.Recipe).Skip(isBegun ? history.Steps.Count : 0)]);
    }

    public Draft FirstDraft { get; }

    public Reply Setup(Draft draft, IReadOnlyDictionary<string, AnalysisResult> results) =>
        Reply.Json(
            new
            {
                Results = results,
                Spectra = spectra.Zip(
                    Words.Short([.. spectra.Select(one => one.Name)], LongestListedName),
                    (spectrum, shortName) =>
                        new
                        {
                            spectrum.Name,
                            ShortName = shortName,
                            Spot = spectrum.Metadata.GetValueOrDefault("Spot"),
                            Warning = spectrum.ImportWarning
                                ?? (spectrum.Intensity.AsSpan().ContainsAnyExcept(0.0) ? null : "It holds no signal."),
                            spectrum.Class,
                            spectrum.Sample,
                            spectrum.PointCount,
                            spectrum.IsCentroided,
                        }
                ),
                History = history.Steps.Select(step => step.Command),
                Forms = forms,
                Recipes = BuiltInRecipes.All.Select(builtIn => new
                {
                    builtIn.Name,
                    builtIn.Description,
                    Steps = forms.Fill(builtIn.Recipe),
                }),
                MostShown = Colour.Palette.Count,
                Draft = draft,
            }
        );

    /// <param name="fitting">Null to answer at once, with what needs no work on the whole set.</param>
    public Reply Preview(Draft draft, WorkContext? fitting)
    {
        var built = new DraftRecipe(draft, forms);
        if (fitting is not null)
        {
            stages.KeepFor(built.Recipe);
        }

        Trace[] traces =
        [
            .. draft
                .Shown.Take(Colour.Palette.Count)
                .Select(place => new Trace(spectra[place], place, built, stages, fitting)),
        ];
        var whole = Whole(built);
        return Reply.Json(
            new
            {
                Figure = FigureJson.NodeOf(new PreviewFigure(draft, built, traces).Draw()),
                AwaitsFit = traces.Any(trace => trace.AwaitsFit),
                traces[0].Notes,
                LeftOut = traces[0]
                    .Stage?.Outcomes.Index()
                    .Where(entry => !entry.Item.Passed)
                    .Select(entry => entry.Index)
                    ?? [],
                built.Objection,
                DeadEnd = DeadEnd(built, traces[0]),
                Pipeline = DraftRecipe.Pipeline(history.Steps.Count == 0 ? "$spectra" : "$rawSpectra", whole),
                RecipeFile = FileOf(whole),
            }
        );
    }

    /// <summary>
    /// Checks the settings, and starts the work: beside the previews if it can, and on this thread if a plug-in may
    /// need it.
    /// </summary>
    public Task<AnalysisResult> Analyse(Draft draft, bool clusters, WorkContext work)
    {
        var built = new DraftRecipe(draft, forms);
        if (built.Objection is { } objection)
        {
            throw new MsToolsException(objection);
        }

        var analysis = new Analysis(spectra, built.Recipe, options.Host);
        AnalysisResult Run() =>
            clusters
                ? analysis.Cluster(FormCatalog.Create<Clustering>(forms.Clusterings, draft.Clustering), work)
                : analysis.Validate(
                    FormCatalog.Create<Learner>(forms.Learners, draft.Learner),
                    FormCatalog.Create<IScheme>(forms.Schemes, draft.Scheme),
                    work
                );

        var steps = built.Recipe.Steps.Concat(spectra.SelectMany(spectrum => spectrum.Recipe.Steps));
        if (steps.Any(step => PlugIns.IsPlugIn(step.Request.GetType())))
        {
            return Task.FromResult(Run());
        }

        return Task.Run(Run, work.Cancellation);
    }

    /// <summary>
    /// The recipe to leave with. A step that cannot be made is left out, with a warning that keeps its settings.
    /// </summary>
    public Recipe Result(Draft draft, WorkContext work)
    {
        var built = new DraftRecipe(draft, forms);
        foreach (var (index, step) in built.Steps.Index().Where(entry => entry.Item.Error is not null))
        {
            work.Warn(
                $"Step {index + 1}, '{step.Source.Form}' with {PipelineText.Literal(step.Source.Values)}, "
                    + $"is not in the recipe: {step.Error}"
            );
        }

        if (built.Objection is null && DeadEnd(built, new(spectra[0], 0, built, stages, fitting: null)) is { } deadEnd)
        {
            work.Warn(deadEnd);
        }

        return Whole(built);
    }

    private static string FileOf(Recipe recipe)
    {
        using var file = new MemoryStream();
        SavedFile.Recipe.Write(recipe, file);
        return Encoding.UTF8.GetString(file.ToArray());
    }

    /// <summary>Why no spectrum gets to the end of the recipe, or null if one may.</summary>
    private string? DeadEnd(DraftRecipe built, Trace shown)
    {
        var count = Math.Min(MostTried, spectra.Count);
        var places = Enumerable.Range(0, count).Select(index => (int)((long)index * spectra.Count / count));
        return
            shown.Stop is { } stop
            && places.All(place => new Trace(spectra[place], place, built, stages, fitting: null).Stop is not null)
            ? $"No spectrum comes through this recipe. {stop}"
            : null;
    }

    private Recipe Whole(DraftRecipe built) => new([.. history.Steps, .. built.Recipe.Steps]);
}
