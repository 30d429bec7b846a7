using System.Globalization;

namespace MsTools.Core.Formats;

/// <summary>How delimited text is written, so that the user's spreadsheet opens it.</summary>
/// <param name="Delimiter">Null for that of the format: a comma, or a tab.</param>
/// <param name="HasByteOrderMark">Without one, Excel takes UTF-8 for the system's older encoding.</param>
public sealed record CsvStyle(char? Delimiter = null, char DecimalMark = '.', bool HasByteOrderMark = false)
{
    public static CsvStyle Plain { get; } = new();

    public static CsvStyle Of(CultureInfo culture)
    {
        var mark = culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.';
        var delimiter =
            culture.TextInfo.ListSeparator is [',' or ';' or '\t' or '|'] own && own[0] != mark ? own[0] : ';';
        return new(delimiter, mark, HasByteOrderMark: true);
    }

    /// <summary>With its delimiter settled. A TSV file has tabs in any culture.</summary>
    public CsvStyle For(bool isTsv) => this with { Delimiter = isTsv ? '\t' : Delimiter ?? ',' };
}
