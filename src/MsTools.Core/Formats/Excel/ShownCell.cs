using System.Collections.Concurrent;
using System.Globalization;
using ExcelNumberFormat;

namespace MsTools.Core.Formats;

/// <summary>A value as its number format shows it, such as 5% for 0.05, or 007 for 7.</summary>
/// <param name="IsExact">Whether the text has all the digits of the value.</param>
internal readonly record struct ShownCell(string Text, bool IsExact)
{
    private const int MostFormatsKept = 1000;

    private static readonly ConcurrentDictionary<string, NumberFormat> Parsed = new();

    /// <summary>Null where the format adds nothing to the value.</summary>
    public static ShownCell? Of(object? value, string? format) =>
        value switch
        {
            bool truth => new(truth ? "TRUE" : "FALSE", IsExact: true),
            _ when format is null or "General" or "@" => null,
            double number => OfNumber(number, format),
            int number => OfNumber(number, format),

            // With a year it is a date, whose look depends on the country. Without, it is a label such as 1-Mar.
            DateTime time when !format.Contains('y', StringComparison.OrdinalIgnoreCase) => Formatted(time, format)
                is { } text
                ? new(text, IsExact: false)
                : null,
            _ => null,
        };

    private static ShownCell? OfNumber(double number, string format)
    {
        if (Formatted(number, format) is not { } text)
        {
            return null;
        }

        var scale = text.EndsWith('%') ? 100 : 1;
        var isNumber = double.TryParse(
            text.TrimEnd('%'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var shown
        );

        // A whole number loses no digit in a pattern such as "ISO-"000.
        var isExact = isNumber
            ? Math.Abs(shown / scale - number) <= 1e-14 * Math.Abs(number)
            : double.IsInteger(number) && !text.Contains(',');
        return new(text, isExact);
    }

    private static string? Formatted(object value, string format)
    {
        try
        {
            var parsed = Parsed.Count < MostFormatsKept ? Parsed.GetOrAdd(format, text => new(text)) : new(format);
            var text = parsed.IsValid ? parsed.Format(value, CultureInfo.InvariantCulture).Trim() : "";
            return text.Length > 0 ? text : null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library answers a format that it cannot apply with exceptions of several types.
            return null;
        }
    }
}
