using System.Runtime.CompilerServices;

namespace MsTools.Core.Formats;

/// <summary>One row, with trimmed cells and without the empty ones at its end.</summary>
/// <param name="Line">Where it starts in the file, from 1.</param>
/// <param name="Width">The number of cells with the empty ones at the end.</param>
internal sealed record TableRow(int Line, CellList Cells, int Width)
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
    public int Filled => Count(cell => cell.Length > 0);

    public bool IsComment =>
        Cells.AsSpan(0) is ['/', '/', ..] || (Cells.AsSpan(0) is ['#', ..] && !NumberStyle.IsFailedNumber(Cells[0]));

    /// <summary>For tables whose rows begin with a name, which may itself begin with #.</summary>
    public bool IsCommentAmongNames =>
        IsComment && (Cells.Length == 1 || Cells[0] is "#" or ['#', ' ' or '#', ..] or ['/', '/', ' ', ..]);

    /// <summary>The row, or null if it is empty.</summary>
    public static TableRow? Of(int line, CellList cells)
    {
        var count = cells.Length;
        while (count > 0 && cells.AsSpan(count - 1).IsEmpty)
        {
            count--;
        }

        return count == 0 ? null : new(line, cells[..count], cells.Length);
    }

    /// <summary>As the indexer, without making a string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> AsSpan(int column) => (uint)column < (uint)Cells.Length ? Cells.AsSpan(column) : [];

    public int Count(Func<ReadOnlySpan<char>, bool> isCounted)
    {
        var count = 0;
        for (var column = 0; column < Cells.Length; column++)
        {
            count += isCounted(Cells.AsSpan(column)) ? 1 : 0;
        }

        return count;
    }

    public bool AgreesWith(TableRow other, int[] columns)
    {
        foreach (var column in columns)
        {
            if (!AsSpan(column).SequenceEqual(other.AsSpan(column)))
            {
                return false;
            }
        }

        return true;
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
