using MsTools.Core.Presets;
using MsTools.Core.Recipes;
using MsTools.Core.Storage;

namespace MsTools.Commands;

/// <summary>Finds the recipe in whatever a user may hand over as one.</summary>
internal static class RecipeSource
{
    public static string BuiltInNames => string.Join(", ", BuiltInRecipes.All.Select(recipe => recipe.Name));

    public static Recipe RecipeOf(this PSCmdlet cmdlet, object source) =>
        Inputs.Unwrap(source) switch
        {
            Recipe recipe => recipe,
            BuiltInRecipe builtIn => builtIn.Recipe,
            Spectrum spectrum => spectrum.Recipe,
            FeatureTable table => table.Recipe,
            var rows when Inputs.TableParts(rows) is { } parts => Inputs.OneTable(parts).Recipe,
            SpectrumModel model => model.Recipe,
            object[] items when items.Length > 0 && items.Select(Inputs.Unwrap).All(item => item is Spectrum) =>
                RecipeMatch.RequireSame([.. items.Select(Inputs.Unwrap).Cast<Spectrum>()]),
            FileInfo file => Load(file.FullName),
            string name => BuiltInRecipes.Find(name)?.Recipe ?? Load(ExistingFile(cmdlet, name)),
            var other => throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"A {other.GetType().Name} is no recipe. "
                    + $"Give a recipe, spectra, a feature table, a model, a path, or one of {BuiltInNames}."
            ),
        };

    public static Recipe Load(string path) => SavedFile.Recipe.Load(path, SavedJson.Read<Recipe>);

    private static string ExistingFile(PSCmdlet cmdlet, string name)
    {
        var path = name.Length > 0 ? cmdlet.FullPath(name) : "";
        return File.Exists(path)
            ? path
            : throw new MsToolsException(
                ErrorKind.NotFound,
                $"'{name}' is neither a file nor a built-in recipe. Give a path, or one of {BuiltInNames}."
            );
    }
}
