using MsTools.Core.Features;
using MsTools.Core.Presets;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Takes spectra through all the steps of a recipe.</summary>
/// <remarks>
/// <para>Steps that were fitted on a set replay their fitted values, unless you give -Refit. Steps without fitted
/// values are fitted on these spectra. A recipe with Group-PeakClass or Select-Feature yields a feature table.
/// One that was made on an imported table takes a table, or rows of one.</para>
/// <para>Get-SpectrumRecipe lists the built-in recipes: Satten, Reynes, KD3, MaldiQuant and Driams.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Invoke-SpectrumRecipe MaldiQuant</code>
/// <para>Runs the usual chain of MALDIquant.</para>
/// </example>
/// <example>
/// <code>Import-Spectrum ./today | Invoke-SpectrumRecipe $model</code>
/// <para>Shows new spectra as a model sees them.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "SpectrumRecipe"), OutputType(typeof(Spectrum), typeof(FeatureTable))]
public sealed class InvokeSpectrumRecipeCommand : RecipeCommand
{
    private Recipe recipe = MsTools.Recipe.Empty;
    private bool hasWarned;

    /// <summary>
    /// A recipe, the name of a built-in one, the path of a saved one, or spectra, a table or a model that carry one.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0), Alias("Name", "Path"), ArgumentCompleter(typeof(RecipeNameCompleter))]
    public object Recipe { get; set; } = "";

    /// <summary>Fits the steps that need a set anew, on these spectra.</summary>
    [Parameter]
    public SwitchParameter Refit { get; set; }

    /// <summary>
    /// For KD3: the true masses of the internal standards. Without them it aligns to the set's consensus peaks.
    /// </summary>
    [Parameter]
    public double[]? Standard { get; set; }

    protected override IEnumerable<RecipeStep> CreateSteps()
    {
        recipe = this.RecipeOf(Recipe);
        if (recipe != BuiltInRecipes.Find(BuiltInRecipes.Kd3Name)!.Recipe)
        {
            RefuseParameters($"any recipe but {BuiltInRecipes.Kd3Name}", nameof(Standard));
        }

        if (Standard is not null)
        {
            recipe = BuiltInRecipes.Kd3(new StandardAlignment([.. Standard]));
        }

        if (Refit)
        {
            recipe = new([.. RecipeRunner.Unfitted(recipe.Steps)]);
        }

        foreach (var warning in EditedSteps.Warnings(recipe))
        {
            WriteWarning(warning);
        }

        return RecipeMatch.SpectrumSteps(recipe);
    }

    // A table cannot be given the steps that need spectra, so only a recipe without any takes one.
    protected override IEnumerable<RecipeStep>? CreateTableSteps() =>
        recipe.Steps.All(step => step.FollowsTable) ? recipe.Steps : null;

    protected override bool CanStream(IEnumerable<RecipeStep> steps) =>
        !RecipeMatch.MakesTable(recipe) && base.CanStream(steps);

    protected override void Inspect(Spectrum spectrum)
    {
        if (!hasWarned && recipe.Steps is [var first, ..] && spectrum.Recipe.Steps.Any(step => step.Name == first.Name))
        {
            hasWarned = true;
            WriteWarning(
                $"'{spectrum.Name}' has been through '{first.Command}' already, and gets the whole recipe on top. "
                    + "Give raw spectra."
            );
        }
    }

    protected override void WriteSet(IReadOnlyList<Spectrum> spectra)
    {
        if (RecipeMatch.MakesTable(recipe))
        {
            WriteResult(FeatureTables.Of(Inputs.AtLeastOne(spectra), recipe, Work, WriteRowFault));
        }
        else
        {
            base.WriteSet(spectra);
        }
    }
}
