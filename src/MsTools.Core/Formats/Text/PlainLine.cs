using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MsTools.Core.Formats;

/// <summary>
/// A line of delimited text, and where its cells end. It is plain if each delimiter ends a cell, and quotation marks
/// stand only around whole cells.
/// </summary>
internal readonly struct PlainLine
{
    private readonly string text;
    private readonly int[] ends;

    private PlainLine(string text, char delimiter)
    {
        this.text = text;
        ends = EndsOfCells(text, delimiter);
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

    // .NET's own Split takes up to four times as long.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] EndsOfCells(ReadOnlySpan<char> text, char delimiter)
    {
        var ends = new int[text.Count(delimiter) + 1];
        var count = 0;
        var at = 0;
        foreach (var block in MemoryMarshal.Cast<char, Vector256<ushort>>(text))
        {
            var places = Vector256.Equals(block, Vector256.Create((ushort)delimiter)).ExtractMostSignificantBits();
            for (; places != 0; places &= places - 1)
            {
                ends[count++] = at + BitOperations.TrailingZeroCount(places);
            }

            at += Vector256<ushort>.Count;
        }

        for (; at < text.Length; at++)
        {
            // Cells differ in length, so writing each place is cheaper than a branch.
            ends[count] = at;
            count += text[at] == delimiter ? 1 : 0;
        }

        ends[count] = text.Length;
        return ends;
    }

    private int StartOf(int index) => index == 0 ? 0 : ends[index - 1] + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Unquoted(int index)
    {
        var cell = text.AsSpan(StartOf(index)..ends[index]);
        return cell is ['"', .. var quoted, '"'] ? quoted : cell;
    }
}
