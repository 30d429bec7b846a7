using System.Collections;
using System.Management.Automation.Language;

namespace MsTools.Commands;

/// <summary>
/// Completes a class, or for -GroupBy a name in the Metadata. It looks at the models, tables and spectra in the
/// variables that the pipeline names, or else in all variables. It never runs the pipeline.
/// </summary>
public sealed class LabelCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        Func<object, IEnumerable<string>> labelsOf = parameterName == "GroupBy" ? MetadataNames : Classes;
        string[] LabelsIn(IEnumerable<PSVariable> variables) =>
            [
                .. variables
                    .SelectMany(variable => Items(variable.Value))
                    .SelectMany(labelsOf)
                    .Distinct()
                    .Order(StringComparer.Ordinal),
            ];

        var named = (commandAst.Parent ?? commandAst)
            .FindAll(node => node is VariableExpressionAst, searchNestedScriptBlocks: false)
            .Select(node => ((VariableExpressionAst)node).VariablePath.UserPath)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var all = Variables();
        var labels = LabelsIn(all.Where(variable => named.Contains(variable.Name))) is { Length: > 0 } near
            ? near
            : LabelsIn(all);
        return labels
            .Where(label => label.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(label => new CompletionResult(
                $"'{CodeGeneration.EscapeSingleQuotedStringContent(label)}'",
                label,
                CompletionResultType.ParameterValue,
                label
            ));
    }

    private static PSVariable[] Variables()
    {
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        return [.. shell.AddCommand("Get-Variable").Invoke<PSVariable>()];
    }

    // Only arrays are opened: enumerating anything else could consume it, or never end.
    private static IEnumerable<object> Items(object? value) =>
        (value is null ? null : Inputs.Unwrap(value)) switch
        {
            object?[] array => array.OfType<object>().Select(Inputs.Unwrap),
            FeatureTable table => table.Rows,
            { } single => [single],
            _ => [],
        };

    private static IEnumerable<string> Classes(object item) =>
        item switch
        {
            SpectrumModel model => model.Classes,
            Spectrum { Class: { } label } => [label],
            FeatureRow { Class: { } label } => [label],
            _ => [],
        };

    private static IEnumerable<string> MetadataNames(object item) =>
        item switch
        {
            Spectrum spectrum => spectrum.Metadata.Keys,
            FeatureRow row => row.Metadata.Keys,
            _ => [],
        };
}
