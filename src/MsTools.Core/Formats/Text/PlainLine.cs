using System.Runtime.CompilerServices;

namespace MsTools.Core.Formats;

/// <summary>
/// A line of delimited text, and where its cells end. It is plain if each delimiter ends a cell, and quotation marks
/// stand only around whole cells.
/// </summary>
internal readonly struct PlainLine
{
    private readonly string text;
    private readonly int[] ends;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PlainLine(string text, char delimiter)
    {
        var places = new int[text.AsSpan().Count(delimiter) + 1];
        var count = 0;
        for (var at = 0; at < text.Length; at++)
        {
            // Cells differ in length, so writing each place is cheaper than a branch.
            places[count] = at;
            count += text[at] == delimiter ? 1 : 0;
        }

        places[count] = text.Length;
        this.text = text;
        ends = places;
    }

    public int CellCount => ends.Length;

    /// <summary>The cell without its quotation marks, and without the white space around it.</summary>
    public ReadOnlySpan<char> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unquoted(index).Trim();
    }

    /// <summary>Null if the line is not plain, and so takes a parser that knows all the rules of quoting.</summary>
    public static PlainLine? TrySplit(string text, char delimiter)
    {
        var line = new PlainLine(text, delimiter);
        var lastQuote = text.LastIndexOf('"');
        for (var index = 0; index < line.CellCount && line.StartOf(index) <= lastQuote; index++)
        {
            if (line.Unquoted(index).Contains('"'))
            {
                return null;
            }
        }

        return line;
    }

    private int StartOf(int index) => index == 0 ? 0 : ends[index - 1] + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Unquoted(int index)
    {
        var cell = text.AsSpan(StartOf(index)..ends[index]);
        return cell is ['"', .. var quoted, '"'] ? quoted : cell;
    }
}
