namespace MsTools.Core.Formats;

/// <summary>The rows of one part, under all the columns that any of them has.</summary>
public sealed class ResultTable
{
    private ResultTable(string part, ResultRow[] rows)
    {
        (Part, Rows) = (part, rows);
        Columns = [.. rows.SelectMany(row => row.Columns).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    public string Part { get; }

    public string[] Columns { get; }

    internal ResultRow[] Rows { get; }

    /// <summary>The tables of some results, in the order in which their parts first appear.</summary>
    /// <param name="parts">The parts to keep. If there are none, all are kept.</param>
    /// <param name="onlyFirst">Whether a result stands for its first part, unless a part is named.</param>
    public static ResultTable[] Of(IEnumerable<object> results, string[] parts, bool onlyFirst)
    {
        var keepsFirst = onlyFirst && parts.Length == 0;
        var rows = results
            .Select(result => ResultRows.Of(result).ToList())
            .SelectMany(own => own.Where(row => !keepsFirst || row.Part == own[0].Part));
        ResultTable[] all = [.. rows.GroupBy(row => row.Part, (part, own) => new ResultTable(part, [.. own]))];
        ResultTable Named(string part) =>
            Array.Find(all, table => table.Part.Equals(part, StringComparison.OrdinalIgnoreCase))
            ?? throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"The results have no part '{part}'. Choose from "
                    + $"{DisplayText.Some(all.Select(table => table.Part), 12)}."
            );
        return parts.Length == 0 ? all : [.. parts.Select(Named).Distinct()];
    }

    /// <summary>The one table that a text file can hold.</summary>
    public static ResultTable TheOnly(ResultTable[] tables) =>
        tables is [var only]
            ? only
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"A CSV or TSV file holds one table, and there are {tables.Length}: "
                    + $"{DisplayText.Some(tables.Select(table => table.Part), 12)}. "
                    + "Choose one with -Part, or write an .xlsx workbook."
            );

    public static void WriteWorkbook(IEnumerable<ResultTable> tables, Stream stream) =>
        WorkbookOutput.Write(
            stream,
            tables.Select(table =>
                (
                    table.Part,
                    table
                        .Rows.Select(row => Array.ConvertAll(table.Columns, column => row[column]))
                        .Prepend([.. table.Columns])
                )
            )
        );

    /// <param name="header">The columns of a file that has its header already.</param>
    public void WriteText(Stream stream, CsvStyle style, IReadOnlyList<string>? header = null)
    {
        using var csv = new CsvOutput(stream, style);
        if (header is null)
        {
            Array.ForEach(Columns, csv.Label);
            csv.EndRow();
        }

        foreach (var row in Rows)
        {
            foreach (var column in header ?? Columns)
            {
                WriteCell(csv, row[column]);
            }

            csv.EndRow();
        }
    }

    // A row is one line, so that a torn one can be told from the rest.
    private static void WriteCell(CsvOutput csv, object? cell)
    {
        if (cell is double or int)
        {
            csv.Number(cell is int whole ? whole : (double)cell);
        }
        else
        {
            csv.Label($"{cell}".ReplaceLineEndings(" "));
        }
    }
}
