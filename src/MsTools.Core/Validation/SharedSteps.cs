using MsTools.Core.Learning;
using MsTools.Core.Recipes;

namespace MsTools.Core.Validating;

/// <summary>The first steps of a model's recipe, which need no set and so run once for all splits.</summary>
internal sealed class SharedSteps
{
    private readonly IReadOnlyList<Spectrum> spectra;
    private readonly RecipeStep[] once;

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
        once = [.. rest.TakeWhile(step => !step.NeedsSet)];
        Done = history.Steps.Count + once.Length;
        Merges = !RecipeRunner.CanStream(rest);

        // A merge before the split leaves one spectrum a sample.
        var mergesFirst = !RecipeRunner.CanStream(once);
        var rows = Enumerable.Range(0, spectra.Count);
        Sources = mergesFirst ? [.. rows.DistinctBy(row => spectra[row].Sample ?? (object)row)] : [.. rows];
    }

    /// <summary>How many steps of the recipe the spectra have had after <see cref="Run"/>.</summary>
    public int Done { get; }

    /// <summary>Whether the recipe joins the replicates of a sample, before the split or after it.</summary>
    public bool Merges { get; }

    /// <summary>For each outcome of <see cref="Run"/>, one of the spectra that it came from.</summary>
    public int[] Sources { get; }

    /// <summary>Refuses a table that another recipe made, and warns of a step fitted early.</summary>
    public static void Check(SpectrumModel model, FeatureTable table, WorkContext work)
    {
        Learner.Of(model).RequireReadsTables();
        if (
            table.IsFromSpectra
            && model.TakesSpectra
            && RecipeMatch.Difference(Requests(table.Recipe), Requests(model.Recipe), "the model") is { } difference
        )
        {
            throw new MsToolsException(
                ErrorKind.RecipeMismatch,
                $"The table was made by another recipe. {difference} Give the model raw spectra."
            );
        }

        Leaks.WarnOfEarlyFit(table.IsFromSpectra ? table.Recipe : model.Recipe, retrains: true, work);
    }

    public StepOutcome[] Run(WorkContext work)
    {
        var outcomes = RecipeRunner.Run(once, spectra, work);
        return outcomes.Any(outcome => outcome.Passed)
            ? outcomes
            : throw new MsToolsException(
                $"No spectrum came through the model's recipe. {outcomes[0].Spectrum.Name}: {outcomes[0].Reason}"
            );
    }

    // Only the requests must agree, since the fitted values of the model are not used.
    private static Recipe Requests(Recipe recipe) => new([.. RecipeRunner.Unfitted(recipe.Steps)]);
}
