using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace MsTools.Core.Formats;

/// <summary>
/// Reads columns of a text table in one pass, without making a string of any line or cell. It gives up on any line that
/// is not plain, and the general reader then starts over, and names the fault.
/// </summary>
/// <param name="width">The number of cells in each line.</param>
internal sealed class PlainColumns(char delimiter, char decimalMark, int width)
{
    private const int UsualBlock = 1 << 14;
    private const int LongestBlock = 1 << 22;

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

        var wanted = Array.ConvertAll(columns, column => values[column] ??= []);
        var mostRows = Math.Min(Limits.Points, Limits.TableCells / columns.Length);
        var block = new char[Math.Clamp(64L * width, UsualBlock, LongestBlock)];
        var unfinished = 0;
        while (reader.Read(block.AsSpan(unfinished..^1)) is > 0 and var count)
        {
            var text = block.AsSpan(0, unfinished + count);
            var end = text.LastIndexOfAny('\n', '\r') + 1;
            if (!TryAddLines(text[..end]) || wanted[0].Count > mostRows || text.Length - end == block.Length - 1)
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterDigits(ReadOnlySpan<char> text, int at, ref long whole)
    {
        for (; char.IsAsciiDigit(text[at]); at++)
        {
            whole = 10 * whole + (text[at] - '0');
        }

        return at;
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
        var first = text[start] == '-' ? start + 1 : start;
        var whole = 0L;
        var point = AfterDigits(text, first, ref whole);
        if (point == first)
        {
            return start;
        }

        var hasDecimals = text[point] == decimalMark && decimalMark != delimiter && char.IsAsciiDigit(text[point + 1]);
        var end = hasDecimals ? AfterDigits(text, point + 1, ref whole) : point;
        var decimals = hasDecimals ? end - point - 1 : 0;
        if (point - first + decimals > LineShape.MostDigits || text[end] is 'e' or 'E')
        {
            return AddLongNumber(text, start, numbers);
        }

        var value = whole / LineShape.PowersOfTen[decimals];
        numbers.Add(first > start ? -value : value);
        return end;
    }

    private int AddLongNumber(ReadOnlySpan<char> text, int start, List<double> numbers)
    {
        var cell = text[start..EndOfCell(text, start)].TrimEnd(' ');

        // The parser also takes an exponent without digits.
        if (
            char.IsAsciiDigit(cell[^1])
            && FastDoubleParser.TryParseDouble(cell, out var length, out var value, NumberStyles.Float, decimalMark)
            && length == cell.Length
            && double.IsFinite(value)
        )
        {
            numbers.Add(value);
            return start + length;
        }

        return start;
    }
}
