namespace MsTools.Commands;

/// <summary>Loads a recipe that Export-SpectrumRecipe saved.</summary>
/// <remarks>
/// <para>Loading runs no code from the file. A plug-in step must have been registered first. A damaged file, or one
/// from a newer MsTools, is refused with the reason.</para>
/// </remarks>
/// <example>
/// <code>
/// Get-SpectrumRecipe Driams | Export-SpectrumRecipe ./driams.json
/// Import-SpectrumRecipe ./driams.json
/// </code>
/// <para>Saves a recipe and loads it again.</para>
/// </example>
[Cmdlet(VerbsData.Import, "SpectrumRecipe", DefaultParameterSetName = nameof(Path)), OutputType(typeof(Recipe))]
public sealed class ImportSpectrumRecipeCommand : ImportCommand
{
    protected override void Import(string fullPath) => WriteObject(RecipeSource.Load(fullPath));
}
