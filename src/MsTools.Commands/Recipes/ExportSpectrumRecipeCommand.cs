using MsTools.Core.Recipes;
using MsTools.Core.Storage;

namespace MsTools.Commands;

/// <summary>Saves a recipe, with its fitted values, as a file that can be read and edited.</summary>
/// <remarks>
/// <para>The file is versioned JSON, gzipped if its name ends in .gz. Any number of spectra may be piped in, if they
/// share one recipe.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum -Method Pqn | Export-SpectrumRecipe ./steps.json</code>
/// <para>Saves two steps, with the reference that the second has learnt.</para>
/// </example>
[Cmdlet(VerbsData.Export, "SpectrumRecipe", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSpectrumRecipeCommand : ExportCommand
{
    private Recipe? recipe;

    /// <summary>A recipe, the name of a built-in one, or a spectrum, table or model that carries one.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), Alias("Recipe")]
    public object InputObject { get; set; } = "";

    protected override void Begin()
    {
        RefuseTableName("For the spectra themselves, use Export-Spectrum.");

        base.Begin();
    }

    protected override void Process()
    {
        var next = this.RecipeOf(InputObject);
        recipe ??= next;
        if (RecipeMatch.Difference(next, recipe, "the first") is not null)
        {
            throw new MsToolsException(
                ErrorKind.RecipeMismatch,
                "A file holds one recipe, and those that arrived differ in their steps or fitted values. "
                    + "Pipe in the results of one pipeline."
            );
        }
    }

    protected override void End()
    {
        var only = TheOnly<Recipe>(recipe is null ? [] : [recipe], "recipe");
        Export((path, replace) => SavedFile.Recipe.Save(only, path, replace));
    }
}
