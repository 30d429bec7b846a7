using MsTools.Core.Learning;
using MsTools.Core.Recipes;

namespace MsTools.Core.Validating;

/// <summary>The first steps of a model's recipe, which need no set and so run once for all splits.</summary>
internal sealed class SharedSteps
{
    private readonly IReadOnlyList<Spectrum> spectra;
    private readonly RecipeStep[] once;

    // Set where some spectra take the recipe and others skip it, as peak lists do that of a library of profiles.
    private readonly Predictor? oneByOne;

    /// <summary>Refuses spectra that have had other steps than the model's, and warns of a step fitted early.</summary>
    public SharedSteps(SpectrumModel model, IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        if (!model.TakesSpectra)
        {
            Predictor.Of(model).RequireUsable(spectra[0]);
        }

        var history = RecipeMatch.RequireSame(spectra);
        RecipeMatch.RequireStartOf(Requests(model.Recipe), Requests(history), "the model");
        Leaks.WarnOfEarlyFit(history, retrains: true, work);

        RecipeStep[] rest = [.. model.Recipe.Steps.Skip(history.Steps.Count)];
        this.spectra = spectra;
        once = [.. rest.TakeWhile(step => !step.NeedsSet && !SampleMerger.JoinsClasses(step))];
        Done = history.Steps.Count + once.Length;
        Merges = !RecipeRunner.CanStream(rest);

        var someSkip = spectra.Any(spectrum => Learner.Of(model).SkipsRecipe(model, spectrum));
        oneByOne =
            someSkip && !Merges && history.Steps.Count == 0 && once.Length == rest.Length ? Predictor.Of(model) : null;
        MergedBy = rest.Skip(once.Length).Select(SampleMerger.MetadataKey).FirstOrDefault(key => key is not null);

        // A merge before the split leaves one spectrum a sample.
        Sources = [.. Enumerable.Range(0, spectra.Count)];
        foreach (var merge in once.Where(step => step.Action is IMergeStep))
        {
            Sources = [.. Sources.DistinctBy(row => SampleMerger.KeyOf(merge, spectra[row]) ?? row)];
        }
    }

    /// <summary>The Metadata name by which the recipe merges after the split, which must not part those.</summary>
    public string? MergedBy { get; }

    /// <summary>How many steps of the recipe the spectra have had after <see cref="Run"/>.</summary>
    public int Done { get; }

    /// <summary>Whether the recipe joins the replicates of a sample, before the split or after it.</summary>
    public bool Merges { get; }

    /// <summary>For each outcome of <see cref="Run"/>, one of the spectra that it came from.</summary>
    public int[] Sources { get; }

    public StepOutcome[] Run(WorkContext work)
    {
        var outcomes = oneByOne is null
            ? RecipeRunner.Run(once, spectra, work)
            : work.For(once).Map("Processing", spectra.Count, index => oneByOne.Process(spectra[index]));
        return outcomes.Any(outcome => outcome.Passed)
            ? outcomes
            : throw new MsToolsException(
                $"No spectrum came through the model's recipe. {outcomes[0].Spectrum.Name}: {outcomes[0].Reason}"
            );
    }

    // Only the requests must agree, since the fitted values of the model are not used.
    private static Recipe Requests(Recipe recipe) => new([.. RecipeRunner.Unfitted(recipe.Steps)]);
}
