namespace MsTools.Core.Formats;

/// <summary>Rows of cells, from delimited text or from a worksheet.</summary>
/// <param name="Rows">
/// The rows that are not empty. Each enumeration reads them anew, so a large table need not fit in memory.
/// </param>
internal sealed record Table(IEnumerable<TableRow> Rows)
{
    /// <summary>What separates the cells of a text file; a space stands for any white space.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether the format rules out titles above the header.</summary>
    public bool StartsWithHeader { get; init; }

    public string? SheetName { get; init; }

    /// <summary>Whether the text is in a code page that nothing names.</summary>
    public bool IsEncodingGuessed { get; init; }

    /// <summary>
    /// Counts the lines that hold data, much faster than they can be split into cells. Null where the rows are in
    /// memory already.
    /// </summary>
    public Func<long>? CountDataLines { get; init; }

    /// <summary>
    /// The table without the empty columns to its left, as a sheet has that does not start in column A.
    /// </summary>
    /// <param name="known">The rows that show how many they are.</param>
    public Table WithoutMargin(IEnumerable<TableRow> known)
    {
        var margin = known.Select(Indent).DefaultIfEmpty().Min();
        return margin == 0
            ? this
            : this with
            {
                Rows = Rows.Select(row =>
                    Indent(row) < margin ? row : new(row.Line, row.Cells[margin..], row.Width - margin)
                ),
            };

        static int Indent(TableRow row) => row.Find(cell => cell.Length > 0);
    }

    /// <summary>A warning if any of these labels depends on a guessed encoding.</summary>
    public string? EncodingWarning(IEnumerable<string?> labels) =>
        IsEncodingGuessed
        && labels.FirstOrDefault(label => label is not null && !System.Text.Ascii.IsValid(label)) is { } example
            ? $"The text is not Unicode, so it was read as Windows-1252, which gives {FileFaults.Quote(example)}. "
                + "If that is wrong, give -Encoding."
            : null;
}

/// <summary>One row, with trimmed cells and without the empty ones at its end.</summary>
/// <param name="Line">Where it starts in the file, from 1.</param>
/// <param name="Width">The number of cells with the empty ones at the end.</param>
internal sealed record TableRow(int Line, string[] Cells, int Width)
{
    /// <summary>The cell, or an empty one beyond the row's end.</summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    /// <summary>
    /// The line as it was written, where spaces separate the cells and it may be a header whose names hold spaces too.
    /// </summary>
    public string? Text { get; init; }

    /// <summary>How many cells are not empty.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    public bool IsComment =>
        (Cells[0].StartsWith('#') && !NumberStyle.IsFailedNumber(Cells[0]))
        || Cells[0].StartsWith("//", StringComparison.Ordinal);

    /// <summary>For tables whose rows begin with a name, which may itself begin with #.</summary>
    public bool IsCommentAmongNames =>
        IsComment && (Cells.Length == 1 || Cells[0] is "#" or ['#', ' ' or '#', ..] or ['/', '/', ' ', ..]);

    /// <summary>The row, or null if it is empty.</summary>
    public static TableRow? Of(int line, string[] cells)
    {
        var count = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = cells[i].Trim();
            if (cells[i].Length > 0)
            {
                count = i + 1;
            }
        }

        return count == 0 ? null : new(line, count == cells.Length ? cells : cells[..count], cells.Length);
    }

    /// <summary>
    /// The cell as a label: null if empty, and without the guard that keeps a spreadsheet from taking it for a formula.
    /// </summary>
    public string? Label(int column) => this[column] is { Length: > 0 } cell ? CellGuard.Remove(cell) : null;

    /// <summary>Text that is equal for two rows if they agree in these columns.</summary>
    public string KeyOf(int[] columns) => string.Join('\0', Array.ConvertAll(columns, column => this[column]));

    public MsToolsException Fault(string message) => FileFaults.AtLine(Line, message);
}
