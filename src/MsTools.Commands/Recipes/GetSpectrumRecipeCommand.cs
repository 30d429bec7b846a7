using MsTools.Core.Presets;

namespace MsTools.Commands;

/// <summary>Lists the built-in recipes.</summary>
/// <remarks>
/// <para>Each is a published chain of steps. Its Recipe prints as the pipeline that it stands for, which is a good
/// start for one of your own.</para>
/// </remarks>
/// <example>
/// <code>Get-SpectrumRecipe</code>
/// <para>Lists them all.</para>
/// </example>
/// <example>
/// <code>(Get-SpectrumRecipe KD3).Recipe.Steps</code>
/// <para>Shows the steps of one.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "SpectrumRecipe"), OutputType(typeof(BuiltInRecipe))]
public sealed class GetSpectrumRecipeCommand : MsToolsCommand
{
    /// <summary>The name of a recipe. Wildcards are allowed.</summary>
    [
        Parameter(Position = 0),
        SupportsWildcards,
        ValidateNotNullOrEmpty,
        ArgumentCompleter(typeof(RecipeNameCompleter))
    ]
    public string Name { get; set; } = "*";

    protected override void End()
    {
        var pattern = new WildcardPattern(Name, WildcardOptions.IgnoreCase);
        BuiltInRecipe[] found = [.. BuiltInRecipes.All.Where(recipe => pattern.IsMatch(recipe.Name))];
        if (found.Length == 0 && !WildcardPattern.ContainsWildcardCharacters(Name))
        {
            throw new MsToolsException(
                ErrorKind.NotFound,
                $"'{Name}' is no built-in recipe. Give one of {RecipeSource.BuiltInNames}."
            );
        }

        WriteObject(found, enumerateCollection: true);
    }
}
