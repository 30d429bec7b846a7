using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Formats;

/// <summary>
/// Reads columns of a text table in one pass, without making a string of any line or cell. It gives up on any line that
/// is not plain, and the general reader then starts over, and names the fault.
/// </summary>
/// <param name="width">The number of cells in each line.</param>
/// <param name="expectedRows">How many rows to make room for.</param>
internal sealed class PlainColumns(char delimiter, char decimalMark, int width, long expectedRows = 0)
{
    private const int UsualBlock = 1 << 14;
    private const int LongestBlock = 1 << 22;
    private const long CharactersForColumn = 512;
    private const int MostExpectedCells = 1 << 24;

    private readonly List<double>?[] values = new List<double>?[width];

    /// <summary>The numbers of each of these columns, from a line on, or null if that takes the general reader.</summary>
    public List<double>[]? TryRead(TextReader reader, int firstLine, int[] columns)
    {
        if (columns.Max() >= width)
        {
            return null;
        }

        for (var line = 1; line < firstLine; line++)
        {
            _ = reader.ReadLine();
        }

        var mostRows = Math.Min(Limits.Points, Limits.TableCells / columns.Length);
        var room = (int)Math.Min(expectedRows, Math.Min(mostRows, MostExpectedCells / columns.Length));
        var wanted = Array.ConvertAll(columns, column => values[column] ??= new(room));
        var block = new char[Math.Clamp(CharactersForColumn * width, UsualBlock, LongestBlock)];
        var unfinished = 0;
        while (reader.Read(block.AsSpan(unfinished..^1)) is > 0 and var count)
        {
            var text = block.AsSpan(0, unfinished + count);
            var end = text.LastIndexOfAny('\n', '\r') + 1;

            // A line feed that comes after the block belongs to its line.
            end = end > 1 && text[end - 1] == '\r' ? text[..(end - 1)].LastIndexOfAny('\n', '\r') + 1 : end;
            var isPlain = TryAddGrid(text[..end]) || TryAddLines(text[..end]);
            if (!isPlain || wanted[0].Count > mostRows || text.Length - end == block.Length - 1)
            {
                return null;
            }

            text[end..].CopyTo(block);
            unfinished = text.Length - end;
        }

        block[unfinished] = '\n';
        return TryAddLines(block.AsSpan(0, unfinished + 1)) ? wanted : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterSpaces(ReadOnlySpan<char> text, int at)
    {
        while (text[at] == ' ')
        {
            at++;
        }

        return at;
    }

    /// <summary>Much quicker, for lines without padding. It adds nothing unless it can add all.</summary>
    private bool TryAddGrid(ReadOnlySpan<char> text)
    {
        using var grid = new CellGrid(text, delimiter, width);
        var skipsColumns = Array.IndexOf(values, null) >= 0;
        if (grid.Rows == 0 || (skipsColumns && text.ContainsAny(delimiter == '\t' ? "\"#/" : "\"#/\t")))
        {
            return false;
        }

        var before = Array.Find(values, numbers => numbers is not null)!.Count;
        Resize(before + grid.Rows);
        for (var column = 0; column < width; column++)
        {
            var isPlain = values[column] is { } numbers
                ? grid.TryParse(column, decimalMark, CollectionsMarshal.AsSpan(numbers)[before..])
                : !grid.HasEmptyCell(column);
            if (!isPlain)
            {
                Resize(before);
                return false;
            }
        }

        return true;
    }

    private void Resize(int rows)
    {
        foreach (var numbers in values.OfType<List<double>>())
        {
            CollectionsMarshal.SetCount(numbers, rows);
        }
    }

    /// <param name="text">It ends with a line break, at which every scan stops.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddLines(ReadOnlySpan<char> text)
    {
        for (var at = 0; at < text.Length; at++)
        {
            for (var column = text[at] is '\n' or '\r' ? values.Length : 0; column < values.Length; column++)
            {
                var start = AfterSpaces(text, at);
                at = values[column] is { } numbers ? AddNumber(text, start, numbers) : EndOfCell(text, start);
                if (at == start)
                {
                    return false;
                }

                at = delimiter == ' ' ? at : AfterSpaces(text, at);
                if (text[at] == delimiter)
                {
                    at++;
                }
                else if (column < values.Length - 1)
                {
                    return false;
                }
            }

            at = AfterSpaces(text, at);
            if (text[at] is not ('\n' or '\r'))
            {
                return false;
            }
        }

        return true;
    }

    // Quotes, comments and other white space all have rules of their own.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndOfCell(ReadOnlySpan<char> text, int at)
    {
        while (text[at] != delimiter && text[at] is not ('\n' or '\r' or '\t' or '"' or '#' or '/'))
        {
            at++;
        }

        return at;
    }

    /// <summary>Returns where the number ends, or its start if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddNumber(ReadOnlySpan<char> text, int start, List<double> numbers)
    {
        var cell = text[start..EndOfCell(text, start)].TrimEnd(' ');
        if (!PlainCell.TryParse(cell, decimalMark, out var value))
        {
            return start;
        }

        numbers.Add(value);
        return start + cell.Length;
    }
}
