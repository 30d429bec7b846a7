namespace MsTools.Core.Recipes;

/// <summary>Compares recipes, fitted values included, and names the first difference.</summary>
public static class RecipeMatch
{
    /// <summary>The step that turns spectra into a table, if the recipe has one.</summary>
    public static RecipeStep? FeatureStep(Recipe recipe) =>
        recipe.Steps.FirstOrDefault(step => step.Request is IFeatureRequest);

    /// <summary>The steps that lead from spectrum to spectrum: all before the table.</summary>
    public static ValueList<RecipeStep> SpectrumSteps(Recipe recipe) =>
        [.. recipe.Steps.TakeWhile(step => step.Request is not IFeatureRequest && !step.FollowsTable)];

    /// <summary>The steps that lead from table to table. They end the recipe.</summary>
    public static ValueList<RecipeStep> TableSteps(Recipe recipe) => [.. recipe.Steps.Where(step => step.FollowsTable)];

    public static Recipe BeforeTableSteps(Recipe recipe) => new([.. recipe.Steps.Where(step => !step.FollowsTable)]);

    /// <summary>
    /// Whether the recipe yields a table. Table steps without a feature step start from the points of profiles.
    /// </summary>
    public static bool MakesTable(Recipe recipe) => SpectrumSteps(recipe).Count < recipe.Steps.Count;

    /// <summary>Refuses a history that is not the start of the recipe.</summary>
    /// <param name="owner">Whose recipe it is, such as "the model".</param>
    public static void RequireStartOf(Recipe recipe, Recipe history, string owner)
    {
        if (Mismatch(recipe, history, owner) is { } fault)
        {
            throw fault;
        }
    }

    /// <summary>The fault of a history that is not the start of the recipe, or null if it is.</summary>
    public static MsToolsException? Mismatch(Recipe recipe, Recipe history, string owner) =>
        DifferenceFromStart(history, recipe, owner) is { } difference
            ? new(ErrorKind.RecipeMismatch, $"{difference} Give {owner} raw spectra: it runs its own recipe.")
            : null;

    /// <summary>Returns the recipe that all the spectra share, or refuses them.</summary>
    public static Recipe RequireSame(IReadOnlyList<Spectrum> spectra) =>
        RequireSame(spectra, spectrum => spectrum.Name, spectrum => spectrum.Recipe);

    public static Recipe RequireSame<T>(IReadOnlyList<T> spectra, Func<T, string> nameOf, Func<T, Recipe> recipeOf)
    {
        var recipe = spectra.Count == 0 ? Recipe.Empty : recipeOf(spectra[0]);
        foreach (var spectrum in spectra)
        {
            if (Difference(recipeOf(spectrum), recipe, $"'{nameOf(spectra[0])}'") is { } difference)
            {
                throw new MsToolsException(
                    ErrorKind.RecipeMismatch,
                    $"{nameOf(spectrum)}: {difference} Send all the spectra through one pipeline."
                );
            }
        }

        return recipe;
    }

    /// <summary>Says where a history first departs from a whole recipe, or returns null if they are the same.</summary>
    public static string? Difference(Recipe history, Recipe recipe, string owner) =>
        FirstDifference(history, recipe, Math.Max(history.Steps.Count, recipe.Steps.Count), owner);

    /// <summary>Says where a history departs from the start of a recipe, or returns null if it does not.</summary>
    public static string? DifferenceFromStart(Recipe history, Recipe recipe, string owner) =>
        FirstDifference(history, recipe, history.Steps.Count, owner);

    private static string? FirstDifference(Recipe history, Recipe recipe, int steps, string owner)
    {
        for (var i = 0; i < steps; i++)
        {
            var (had, wanted) = (history.Steps.ElementAtOrDefault(i), recipe.Steps.ElementAtOrDefault(i));
            if (had is null || wanted is null || !AreSame(had.Request, wanted.Request))
            {
                return $"Its step {i + 1} is {Describe(had)}, where that of {owner} is {Describe(wanted)}.";
            }

            if (!AreSame(had.Action, wanted.Action))
            {
                return $"Its step {i + 1}, '{had.Command}', was fitted on other spectra than that of {owner}.";
            }
        }

        return null;
    }

    private static string Describe(RecipeStep? step) => step is null ? "missing" : $"'{step.Command}'";

    // Plug-ins are plain classes without value equality, so their saved forms decide.
    private static bool AreSame(IStep? one, IStep? other) =>
        Equals(one, other) || (one is not null && other is not null && SavedJson.Text(one) == SavedJson.Text(other));
}
