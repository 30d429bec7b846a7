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

    /// <summary>Names the cells of a worksheet that were read as empty, although they are not.</summary>
    public string? CellWarning { get; init; }

    /// <summary>Whether the text is in a code page that nothing names.</summary>
    public bool IsEncodingGuessed { get; init; }

    /// <summary>
    /// Counts the lines that hold data, much faster than they can be split into cells. Null where the rows are in
    /// memory already, or are known to be few enough.
    /// </summary>
    public Func<long?>? CountDataLines { get; init; }

    /// <summary>The number of line feeds in the text. Zero if the rows are not its lines.</summary>
    public long LineFeeds { get; init; }

    /// <summary>Opens the text whose lines are the rows, if there is such a text.</summary>
    public Func<TextReader>? OpenText { get; init; }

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
                Rows = Rows.Select(row => Indent(row) < margin ? row : row.Shifted(-margin)),
                OpenText = null,
            };

        static int Indent(TableRow row) => row.Find(cell => cell.Length > 0);
    }

    /// <summary>What may have been lost in reading the table, of which these are the labels. Null if nothing.</summary>
    public string? Warning(IEnumerable<string?> labels)
    {
        string?[] warnings = [CellWarning, EncodingWarning(labels)];
        var text = string.Join(' ', warnings.OfType<string>());
        return text.Length == 0 ? null : text;
    }

    private string? EncodingWarning(IEnumerable<string?> labels) =>
        IsEncodingGuessed
        && labels.FirstOrDefault(label => label is not null && !System.Text.Ascii.IsValid(label)) is { } example
            ? $"The text is not Unicode, so it was read as Windows-1252, which gives {FileFaults.Quote(example)}. "
                + "If that is wrong, give -Encoding."
        : labels.FirstOrDefault(label => label?.Contains('\uFFFD') == true) is { } broken
            ? $"The text does not fit its encoding, which gives {FileFaults.Quote(broken)}. Give another -Encoding."
        : null;
}
