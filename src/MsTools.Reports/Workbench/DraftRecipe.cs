using MsTools.Core.Recipes;

namespace MsTools.Reports.Workbench;

/// <summary>
/// What became of one form: a step, or the reason why not. One that is switched off has no error, and may have no step.
/// </summary>
internal sealed record DraftStep(FilledForm Source, RecipeStep? Step, string? Error = null)
{
    public RecipeStep? Active => Source.IsOn ? Step : null;
}

/// <summary>The steps of a draft, as far as they can be made. Build it on the pipeline's thread.</summary>
internal sealed class DraftRecipe
{
    public DraftRecipe(Draft draft, FormCatalog forms)
    {
        var last = Array.FindLastIndex(draft.Steps, step => step.IsOn);
        Steps = [.. draft.Steps.Select((filled, index) => Build(filled, forms, isLast: index >= last))];
    }

    public IReadOnlyList<DraftStep> Steps { get; }

    /// <summary>The steps that are switched on and have no error, unfitted.</summary>
    public Recipe Recipe => new([.. Steps.Select(step => step.Active).OfType<RecipeStep>()]);

    /// <summary>Why this is not yet the recipe that the user means, or null.</summary>
    public string? Objection =>
        Steps
            .Index()
            .Where(entry => entry.Item.Error is not null)
            .Select(entry => $"Step {entry.Index + 1} has an error. Mend it, or switch it off.")
            .FirstOrDefault();

    /// <summary>A pipeline with a command on each line.</summary>
    public static string Pipeline(string source, Recipe recipe, params IEnumerable<string> more) =>
        string.Join(" |\n    ", [source, .. recipe.Steps.Select(step => step.Command), .. more]);

    private static DraftStep Build(FilledForm filled, FormCatalog forms, bool isLast)
    {
        try
        {
            var request = FormCatalog.Create<IStep>(forms.Steps, filled);
            return request is IFeatureRequest && !isLast
                ? throw new MsToolsException(
                    "This step turns the spectra into a table, so no step can follow it. Move it to the end."
                )
                : new(filled, StepCatalog.Entry(request));
        }
        catch (MsToolsException fault)
        {
            return new(filled, null, filled.IsOn ? fault.Message : null);
        }
    }
}
