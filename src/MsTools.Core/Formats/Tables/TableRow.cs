namespace MsTools.Core.Formats;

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

    /// <summary>What a spreadsheet shows in a column, or null where that is just the cell.</summary>
    public Func<int, ShownCell?>? Shown { get; init; }

    /// <summary>Whether it is a column of the file, whose number <see cref="Line"/> then is.</summary>
    public bool IsTurned { get; init; }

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

    /// <summary>The row with empty cells put before it, or with its first ones taken off.</summary>
    public TableRow Shifted(int columns) =>
        this with
        {
            Cells = columns < 0 ? Cells[-columns..] : [.. Enumerable.Repeat("", columns), .. Cells],
            Width = Width + columns,
            Shown = Shown is { } shown ? column => shown(column - columns) : null,
        };

    /// <summary>The cell as a label, which is what a spreadsheet shows of it. Null if empty.</summary>
    public string? Label(int column) => Shown?.Invoke(column)?.Text ?? Value(column);

    /// <summary>The cell as metadata, which may be a measurement: as it is shown, unless that hides digits.</summary>
    public string? Fact(int column) => Shown?.Invoke(column) is { IsExact: true } shown ? shown.Text : Value(column);

    /// <summary>
    /// The cell with all its digits: null if empty, and without the guard that keeps a spreadsheet from taking it for a
    /// formula.
    /// </summary>
    public string? Value(int column) => this[column] is { Length: > 0 } cell ? CellGuard.Remove(cell) : null;

    /// <summary>Text that is equal for two rows if they agree in these columns.</summary>
    public string KeyOf(int[] columns) => string.Join('\0', Array.ConvertAll(columns, column => this[column]));

    public MsToolsException Fault(string message) =>
        IsTurned ? new($"In column {Line}: {message}") : FileFaults.AtLine(Line, message);
}
