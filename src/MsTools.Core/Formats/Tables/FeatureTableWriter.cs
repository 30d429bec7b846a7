using System.Globalization;

namespace MsTools.Core.Formats;

/// <summary>Writes a feature table with exact numbers.</summary>
public static class FeatureTableWriter
{
    /// <param name="isProcessed">Whether steps have changed the values since the table was made.</param>
    public static void Write(
        FeatureTable table,
        Stream stream,
        FeatureTableFormat format,
        bool includeMetadata,
        CsvStyle? style = null,
        bool isProcessed = false
    )
    {
        List<LabelColumn> labels =
        [
            new("Name", row => row.Name),
            new("Sample", row => row.Sample),
            .. includeMetadata ? MetadataColumns(table) : [],
        ];
        if (isProcessed || ProcessedTable.IsMarked(table))
        {
            labels.Add(new(ProcessedTable.Mark, _ => bool.TrueString));
        }

        if (format == FeatureTableFormat.Arff)
        {
            WriteArff(table, stream, labels);
            return;
        }

        labels.Insert(1, new("Class", row => row.Class));
        if (format == FeatureTableFormat.Xlsx)
        {
            WorkbookOutput.Write(stream, [("Features", WorksheetRows(table, labels))]);
        }
        else
        {
            WriteDelimited(table, stream, (style ?? CsvStyle.Plain).For(format == FeatureTableFormat.Tsv), labels);
        }
    }

    /// <summary>
    /// A table that is too wide for Excel gets a column for each spectrum, which is read back as well.
    /// </summary>
    private static IEnumerable<object?[]> WorksheetRows(FeatureTable table, List<LabelColumn> labels)
    {
        string[] header = [.. labels.Select(label => label.Name), .. table.Columns.Select(column => column.Name)];
        object? Cell(FeatureRow row, int column) =>
            column < labels.Count
                ? CellGuard.AddForWorkbook(labels[column].Of(row))
                : row.Values[column - labels.Count];

        var isTurned = header.Length > WorkbookOutput.MostColumns && table.Columns.All(column => column.Mz is not null);
        return isTurned
            ? header.Select((name, column) => (object?[])[name, .. table.Rows.Select(row => Cell(row, column))])
            : table
                .Rows.Select(row => header.Select((_, column) => Cell(row, column)).ToArray())
                .Prepend([.. header.Select(CellGuard.AddForWorkbook)]);
    }

    private static IEnumerable<LabelColumn> MetadataColumns(FeatureTable table) =>
        table
            .Rows.SelectMany(row => row.Metadata.Keys)
            .Except([ProcessedTable.Mark], StringComparer.OrdinalIgnoreCase)
            .Select(key => new LabelColumn(LabelledRows.MetadataPrefix + key, row =>
                row.Metadata.GetValueOrDefault(key)
            ))
            .Prepend(new("Path", row => row.Path));

    private static void WriteDelimited(FeatureTable table, Stream stream, CsvStyle style, List<LabelColumn> labels)
    {
        using var csv = new CsvOutput(stream, style);
        foreach (var name in labels.Select(label => label.Name).Concat(table.Columns.Select(column => column.Name)))
        {
            // A negative mass is a number to a spreadsheet too.
            csv.Word(
                double.TryParse(
                    name,
                    NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out _
                )
                    ? name
                    : CellGuard.Add(name)
            );
        }

        csv.EndRow();
        foreach (var row in table.Rows)
        {
            labels.ForEach(label => csv.Label(label.Of(row)));
            foreach (var value in row.Values.AsSpan())
            {
                csv.Number(value);
            }

            csv.EndRow();
        }
    }

    private static void WriteArff(FeatureTable table, Stream stream, List<LabelColumn> labels)
    {
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        string[] classes =
        [
            .. table.Rows.Select(row => row.Class).OfType<string>().Distinct().Order(StringComparer.Ordinal),
        ];
        text.WriteLine("@relation spectra");
        text.WriteLine(ArffTable.LabelMark + Joined(labels.Select(label => label.Name)));
        foreach (var column in table.Columns)
        {
            text.WriteLine($"@attribute {ArffTable.Quote(column.Name)} numeric");
        }

        text.WriteLine(classes.Length > 0 ? $"@attribute class {{{Joined(classes)}}}\n@data" : "@data");
        foreach (var row in table.Rows)
        {
            text.WriteLine(ArffTable.LabelMark + Joined(labels.Select(label => label.Of(row))));
            text.Write(string.Join(',', row.Values.Select(value => value.ToString(CultureInfo.InvariantCulture))));
            text.WriteLine(classes.Length > 0 ? $",{Joined([row.Class])}" : "");
        }
    }

    private static string Joined(IEnumerable<string?> words) =>
        string.Join(',', words.Select(word => word is null ? "?" : ArffTable.Quote(word)));

    private sealed record LabelColumn(string Name, Func<FeatureRow, string?> Of);
}
