using System.Collections.ObjectModel;

namespace MsTools;

/// <summary>Read-only values by name, in their given order. It prints as <c>a=0.9; b=0.1</c>.</summary>
/// <remarks>Names ignore case, as everything in PowerShell does, unless two of them differ only in case.</remarks>
public sealed class NamedValues<T> : ReadOnlyDictionary<string, T>
{
    public NamedValues(IEnumerable<KeyValuePair<string, T>> values)
        : base(Index([.. values])) { }

    public NamedValues(IEnumerable<string> names, IEnumerable<T> values)
        : this(names.Zip(values, KeyValuePair.Create)) { }

    public NamedValues()
        : this([]) { }

    /// <summary>Returns a copy in which the name has this value.</summary>
    public NamedValues<T> With(string name, T value)
    {
        var copy = Index([.. this]);
        copy[name] = value;
        return new(copy);
    }

    public override string ToString() =>
        string.Join("; ", this.Select(pair => $"{pair.Key}={DisplayText.Of(pair.Value)}"));

    private static OrderedDictionary<string, T> Index(KeyValuePair<string, T>[] pairs)
    {
        var folded = Index(pairs, StringComparer.OrdinalIgnoreCase);
        return folded.Count == pairs.Length ? folded : Index(pairs, StringComparer.Ordinal);
    }

    private static OrderedDictionary<string, T> Index(KeyValuePair<string, T>[] pairs, StringComparer comparer)
    {
        var index = new OrderedDictionary<string, T>(pairs.Length, comparer);
        foreach (var (name, value) in pairs)
        {
            index[name] = value;
        }

        return index;
    }
}
