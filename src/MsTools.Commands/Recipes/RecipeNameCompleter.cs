using System.Collections;
using System.Management.Automation.Language;
using MsTools.Core.Presets;

namespace MsTools.Commands;

/// <summary>
/// Completes the names of the built-in recipes. Where none fits, PowerShell goes on to complete a path.
/// </summary>
public sealed class RecipeNameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        BuiltInRecipes
            .All.Where(recipe =>
                recipe.Name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase)
            )
            .Select(recipe => new CompletionResult(
                recipe.Name,
                recipe.Name,
                CompletionResultType.ParameterValue,
                recipe.Description
            ));
}
