using System.Collections;
using System.Globalization;

namespace MsTools.Commands;

/// <summary>
/// Works out the arguments of Set-SpectrumLabel, which are values or script blocks, for one spectrum or row.
/// </summary>
internal sealed class LabelValues(object item)
{
    /// <summary>The label as text, the same in every culture. Null for none.</summary>
    public string? Text(object? argument, string parameter)
    {
        var text = ValueOf(argument, parameter) switch
        {
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            ICollection => throw NotOneValue(parameter),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
        return string.IsNullOrWhiteSpace(text) ? null : text;
    }

    /// <summary>The metadata with the argument's values, and without the names for which it has none.</summary>
    public NamedValues<string> Changed(NamedValues<string> metadata, object argument)
    {
        var changes = ValueOf(argument, "Metadata") switch
        {
            null => new Hashtable(),
            IDictionary table => table,
            _ => throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-Metadata is no hashtable. Give one such as @{ Site = 'North' }."
            ),
        };

        // A hashtable has no order of its own.
        var keys = changes.Keys.Cast<object>();
        foreach (var key in changes is Hashtable ? keys.OrderBy(key => $"{key}", StringComparer.Ordinal) : keys)
        {
            var name = $"{key}";
            metadata = Text(changes[key], $"Metadata {name}") is { } text
                ? metadata.With(name, text)
                : new(metadata.Where(fact => !fact.Key.Equals(name, StringComparison.OrdinalIgnoreCase)));
        }

        return metadata;
    }

    private object? ValueOf(object? argument, string parameter)
    {
        var given = argument is null ? null : Inputs.Unwrap(argument);
        if (given is not ScriptBlock block)
        {
            return given;
        }

        var results = block.InvokeWithContext(null, [new("_", item)], item);
        return results.Count <= 1 ? results.FirstOrDefault()?.BaseObject : throw NotOneValue(parameter);
    }

    private MsToolsException NotOneValue(string parameter) =>
        new(
            ErrorKind.InvalidArgument,
            $"-{parameter} gives several values for '{item}'. Give one, or join them with -join."
        );
}
