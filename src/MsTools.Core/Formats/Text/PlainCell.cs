using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace MsTools.Core.Formats;

/// <summary>Parses a cell that holds one finite number and nothing else, with a digit at each end but for a minus.</summary>
internal static class PlainCell
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> cell, char decimalMark, out double value)
    {
        value = 0;
        var digits = cell is ['-', .. var rest] ? rest : cell;
        if (digits.IsEmpty || !char.IsAsciiDigit(digits[0]) || !char.IsAsciiDigit(digits[^1]))
        {
            return false;
        }

        // The digits of a long number would be read twice.
        if (digits.Length > ShortDigits.Most)
        {
            return TryParseAny(cell, decimalMark, out value);
        }

        var whole = 0L;
        var mark = AfterDigits(digits, 0, ref whole);
        var end = mark < digits.Length && digits[mark] == decimalMark ? AfterDigits(digits, mark + 1, ref whole) : mark;
        if (end < digits.Length || ShortDigits.DivisorOf(end, mark) is not { } divisor)
        {
            return TryParseAny(cell, decimalMark, out value);
        }

        var size = whole / divisor;
        value = digits.Length < cell.Length ? -size : size;
        return true;
    }

    /// <summary>Appends the digits from a place on to a whole number, and returns where they end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterDigits(ReadOnlySpan<char> text, int at, ref long whole)
    {
        for (; (uint)at < (uint)text.Length && char.IsAsciiDigit(text[at]); at++)
        {
            whole = 10 * whole + (text[at] - '0');
        }

        return at;
    }

    // Inlined, the parser's large buffer would be cleared for each short number too.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryParseAny(ReadOnlySpan<char> cell, char decimalMark, out double value) =>
        FastDoubleParser.TryParseDouble(cell, out var length, out value, NumberStyles.Float, decimalMark)
        && length == cell.Length
        && double.IsFinite(value);
}
