using System.Collections;

namespace MsTools.Core.Formats;

/// <summary>One row of one part of a result. Its cells are text, numbers, truth values or null.</summary>
public sealed class ResultRow(string part)
{
    private readonly OrderedDictionary<string, object?> cells = new(StringComparer.OrdinalIgnoreCase);

    public string Part => part;

    /// <summary>How many of its first columns every row of this part has.</summary>
    public int FixedCount { get; private set; }

    public IEnumerable<string> Columns => cells.Keys;

    public object? this[string column] => cells.GetValueOrDefault(column);

    /// <summary>Adds a fixed column.</summary>
    public ResultRow With(string column, object? value)
    {
        cells[column] = Plain(value);
        FixedCount = cells.Count;
        return this;
    }

    /// <summary>Adds fixed columns from the members of these names. One that the source lacks stays empty.</summary>
    /// <param name="members">Parted by spaces. An interval gives two columns, such as AucLower and AucUpper.</param>
    public ResultRow From(object source, string members)
    {
        const string Interval = "Interval";
        foreach (var name in members.Split(' '))
        {
            var value = source.GetType().GetProperty(name)?.GetValue(source);
            if (name.EndsWith(Interval, StringComparison.Ordinal))
            {
                With($"{name[..^Interval.Length]}Lower", (value as ConfidenceInterval)?.Lower);
                With($"{name[..^Interval.Length]}Upper", (value as ConfidenceInterval)?.Upper);
            }
            else
            {
                With(name, value);
            }
        }

        return this;
    }

    /// <summary>Adds columns that depend on the data. A name that is taken gets "Metadata." in front.</summary>
    public ResultRow And<T>(IEnumerable<KeyValuePair<string, T>> values, string prefix = "")
    {
        foreach (var (key, value) in values)
        {
            var name = (prefix + key).ReplaceLineEndings(" ");
            while (!cells.TryAdd(name, Plain(value)))
            {
                name = LabelledRows.MetadataPrefix + name;
            }
        }

        return this;
    }

    private static object? Plain(object? value) =>
        value switch
        {
            double number when double.IsNaN(number) => null,
            null or string or double or int or bool => value,
            IEnumerable items => string.Join("; ", items.Cast<object>()),
            _ => $"{value}",
        };
}
