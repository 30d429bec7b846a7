using System.Runtime.CompilerServices;

namespace MsTools.Core.Formats;

/// <summary>A table with a row for each spectrum: some columns label it, and the others hold its numbers.</summary>
internal sealed class LabelledRows
{
    public const string MetadataPrefix = "Metadata.";

    private readonly TableRow header;
    private readonly int name;
    private readonly int label;
    private readonly int sample;
    private readonly int path;

    private readonly int[] facts;
    private readonly NumberStyle style;

    /// <param name="isValue">Whether a column that is not a label holds numbers. The others go to the metadata.</param>
    public LabelledRows(
        Table table,
        TableRow header,
        ReadOptions options,
        LabelColumns columns,
        Func<TableRow, IEnumerable<TableRow>, int, bool> isValue
    )
    {
        Rows = table.Rows.Where(row => row.Line > header.Line && !row.IsCommentAmongNames);

        var top = Rows.Take(20).ToList();
        this.header = header = RowNames.AreImplied(header, top) ? header.Shifted(1) : header;

        label = columns.ClassIn(header);
        sample = columns.SampleIn(header);
        path = Other(ColumnNames.IsPath);
        name = Either(Other(ColumnNames.IsName), Either(Other(ColumnNames.IsId), header[0].Length == 0 ? 0 : -1));
        var indexes = Enumerable
            .Range(0, header.Cells.Length)
            .TakeWhile(column => ColumnNames.IsUnnamed(header[column]) && (column == 0 || header[column].Length > 0));
        int[] labels = [name, label, sample, path, .. indexes];
        var others = Enumerable
            .Range(0, header.Cells.Length)
            .Except(labels)
            .ToLookup(column => isValue(header, top, column));
        ValueColumns = [.. others[true]];
        facts = [.. others[false]];
        name =
            name < 0 && facts is [0, ..] && !header[0].StartsWith(MetadataPrefix, StringComparison.Ordinal) ? 0 : name;
        style = NumberStyle.Of(table, Rows, ValueColumns, options);

        int Other(Predicate<string> isWanted)
        {
            var column = header.Find(isWanted);
            return column != label ? column : -1;
        }
    }

    public IEnumerable<TableRow> Rows { get; }

    public int[] ValueColumns { get; }

    public string[] ValueNames => Array.ConvertAll(ValueColumns, header.NameOf);

    public string? NameOf(TableRow row) => row.Label(name) ?? row.Label(path) ?? row.Label(sample);

    public string? ClassOf(TableRow row) => LabelText.Clean(row.Label(label));

    public string? SampleOf(TableRow row) => LabelText.Clean(row.Label(sample));

    public string? PathOf(TableRow row) => row.Label(path);

    public IEnumerable<KeyValuePair<string, string>> FactsOf(TableRow row) =>
        facts
            .Where(column => column != name && row[column].Length > 0)
            .Select(column => KeyValuePair.Create(FactName(column), row.Fact(column)!));

    /// <summary>Whether a cell says that there is no value, as R, Weka, pandas and Excel do.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) => cell is "" or "NA" or "NaN" or "nan" or "?" or "#N/A";

    /// <summary>What to say of a row that seems to add up the others. Null for any other.</summary>
    public static string? SummaryWarning(string? name, string? label) =>
        name is not null && label is null && ColumnNames.IsSummary(name)
            ? $"{FileFaults.Quote(name)} was read like the others. If it adds them up, remove it."
            : null;

    /// <param name="missing">What stands in for a missing value. Null makes it a fault.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] ValuesOf(TableRow row, double? missing, string cure)
    {
        if (row.Cells.Length > header.Cells.Length || (row.Width < header.Cells.Length && missing is not null))
        {
            throw row.Fault(
                $"The row has {row.Width} cells, and the header {header.Cells.Length}. "
                    + "Complete the row or the header, or put quotation marks around a cell that holds the delimiter."
            );
        }

        var values = new double[ValueColumns.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var column = ValueColumns[i];
            values[i] = missing is { } value && IsMissing(row.AsSpan(column)) ? value : style.Parse(row, column, cure);
        }

        return values;
    }

    private static int Either(int first, int second) => first >= 0 ? first : second;

    private string FactName(int column) =>
        header.Label(column) is { } text
            ? text.StartsWith(MetadataPrefix, StringComparison.Ordinal)
                ? text[MetadataPrefix.Length..]
                : text
            : $"Column{column + 1}";
}
