using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace MsTools.Core.Formats;

/// <summary>
/// Reads columns of a text table without making a string of each cell. It gives up on any line that is not plain, and
/// the general reader then starts over, and names the fault.
/// </summary>
/// <param name="width">The number of cells in each line.</param>
internal sealed class PlainColumns(char delimiter, char decimalMark, int width)
{
    private readonly List<double>?[] values = new List<double>?[width];

    /// <summary>The numbers of each of these columns, from a line on, or null if that takes the general reader.</summary>
    public List<double>[]? TryRead(TextReader reader, int firstLine, int[] columns)
    {
        if (columns.Max() >= width)
        {
            return null;
        }

        var wanted = Array.ConvertAll(columns, column => values[column] ??= []);
        var mostRows = Math.Min(Limits.Points, Limits.TableCells / columns.Length);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (number >= firstLine && line.Length > 0 && (wanted[0].Count == mostRows || !TryAdd(line)))
            {
                return null;
            }
        }

        return wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdd(ReadOnlySpan<char> line)
    {
        // Quotes, comments and other white space all have rules of their own.
        if (line.IndexOfAny('"', '#', '/') >= 0 || (delimiter == ' ' && line.Contains('\t')))
        {
            return false;
        }

        for (var column = 0; column < values.Length; column++)
        {
            line = line.TrimStart(' ');
            var end = line.IndexOf(delimiter);
            var cell = (end < 0 ? line : line[..end]).TrimEnd(' ');
            if (cell.IsEmpty || (values[column] is { } numbers && !TryAdd(cell, numbers)))
            {
                return false;
            }

            line = end < 0 ? [] : line[(end + 1)..];
        }

        return line.Trim(' ').IsEmpty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdd(ReadOnlySpan<char> cell, List<double> numbers)
    {
        // The parser also takes words such as "infinity", and a mark or an exponent without digits.
        if (
            cell is ([>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..]) and [.., >= '0' and <= '9']
            && FastDoubleParser.TryParseDouble(cell, out var length, out var value, NumberStyles.Float, decimalMark)
            && length == cell.Length
            && double.IsFinite(value)
        )
        {
            numbers.Add(value);
            return true;
        }

        return false;
    }
}
