using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Formats;

/// <summary>
/// How a table writes its numbers. One style holds for the whole table, and the machine's culture plays no part.
/// </summary>
internal sealed class NumberStyle
{
    private const int LongestNumber = 400;

    // Spaces of three widths and the Swiss apostrophes can only ever group digits.
    private const string NeutralGroupMarks = " \u00A0\u202F\u2009'\u2019";

    private readonly SearchValues<char> groupMarks;

    private NumberStyle(char decimalMark, char otherMark)
    {
        DecimalMark = decimalMark;
        groupMarks = SearchValues.Create(NeutralGroupMarks + otherMark);
    }

    public static NumberStyle Point { get; } = new('.', ',');

    public static NumberStyle Comma { get; } = new(',', '.');

    public char DecimalMark { get; }

    public static bool LooksNumeric(string cell) => LooksNumeric(cell.AsSpan());

    public static bool LooksNumeric(ReadOnlySpan<char> cell) => ValueOf(cell) is not null;

    /// <summary>
    /// The number in either style, good enough to judge a layout by before the table's style is known.
    /// </summary>
    public static double? ValueOf(ReadOnlySpan<char> cell) =>
        Point.TryParse(cell, out var value) || Comma.TryParse(cell, out value) ? value : null;

    /// <summary>Whether the cell is what a program writes for a number that it could not compute.</summary>
    public static bool IsFailedNumber(string cell) =>
        cell.ToUpperInvariant()
            is "#N/A"
                or "#DIV/0!"
                or "#VALUE!"
                or "#REF!"
                or "#NAME?"
                or "#NAME!"
                or "#NUM!"
                or "#NULL!"
                or "NAN"
                or "NA"
                or "N/A"
                or "INF"
                or "-INF";

    /// <summary>
    /// Finds the style from the first cell that only one style can read. The user's word settles a table that has none.
    /// </summary>
    /// <param name="columns">Those that should hold numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NumberStyle Of(Table table, IEnumerable<TableRow> rows, int[] columns, ReadOptions options)
    {
        (TableRow Row, string Cell)? doubt = null;
        foreach (var row in rows)
        {
            foreach (var column in columns)
            {
                var cell = row.AsSpan(column);
                if (!cell.ContainsAny('.', ','))
                {
                    continue;
                }

                var (asPoint, asComma) = (Point.TryParse(cell, out _), Comma.TryParse(cell, out _));
                if (asPoint != asComma)
                {
                    return asPoint ? Point : Comma;
                }

                doubt ??= asPoint ? (row, row[column]) : null;
            }
        }

        return doubt is { } only ? Settle(only.Row, only.Cell, table.Delimiter, options) : Point;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParse(ReadOnlySpan<char> cell, out double value) =>
        PlainCell.TryParse(cell, DecimalMark, out value)
        || (
            ((DecimalMark == '.' && TryParsePlain(cell, out value)) || TryParseDressed(cell, out value))
            && double.IsFinite(value)
        );

    /// <summary>The number in a cell, or a fault that names the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Parse(TableRow row, int column, string cure) =>
        TryParse(row.AsSpan(column), out var value) ? value : throw NoNumber(row, column, cure);

    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>
    /// Every mark in the table has three digits after it, as in 1,234. Semicolons go with decimal commas, and all else
    /// with points.
    /// </summary>
    /// <param name="delimiter">Null for Excel and ARFF, whose numbers always arrive with a point.</param>
    private static NumberStyle Settle(TableRow row, string cell, char? delimiter, ReadOptions options) =>
        (cell.Contains(','), delimiter == ';') switch
        {
            (false, _) when delimiter is null => Point,
            _ when options.DecimalSeparator is { } given => given == ',' ? Comma : Point,
            (true, true) => Comma,
            (false, false) => Point,
            _ => throw row.Fault(
                $"{FileFaults.Quote(cell)} is ambiguous: its mark may set off decimals or thousands, "
                    + "and no other number tells. Give -DecimalSeparator '.' or -DecimalSeparator ','."
            ),
        };

    private MsToolsException NoNumber(TableRow row, int column, string cure)
    {
        var cell = row[column];
        if (cell.Length == 0)
        {
            var place = row.IsTurned ? "Row" : "Column";
            return row.Fault($"{place} {column + 1} has no value, so the line is incomplete or cut short. {cure}");
        }

        var inThisStyle = LooksNumeric(cell) ? $" with '{DecimalMark}' as the decimal mark, like the others" : "";
        return row.Fault($"{FileFaults.Quote(cell)} is not a number{inThisStyle}. {cure}");
    }

    private bool TryParseDressed(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;

        // A comma at either end is a delimiter, as in "500.227, 13".
        if (cell is [] or [',', ..] or [.., ','] || cell.Length > LongestNumber)
        {
            return false;
        }

        var start = cell[0] is '-' or '+' or '\u2212' ? 1 : 0;
        var mark = cell.IndexOfAny(DecimalMark, 'e', 'E');
        var end = mark >= 0 ? mark : cell.Length;
        if (!IsWellGrouped(cell[start..end]) || cell[end..].ContainsAny(groupMarks))
        {
            return false;
        }

        Span<char> plain = stackalloc char[cell.Length];
        var length = 0;
        foreach (var letter in cell)
        {
            if (!groupMarks.Contains(letter))
            {
                plain[length++] =
                    letter == DecimalMark ? '.'
                    : letter == '\u2212' ? '-'
                    : letter;
            }
        }

        return TryParsePlain(plain[..length], out value);
    }

    /// <summary>
    /// No marks at all, or one to three digits and then groups of three. India has groups of two before the last.
    /// </summary>
    private bool IsWellGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAny(groupMarks);
        if (first < 0)
        {
            return true;
        }

        var length = 0;
        foreach (var group in whole[(first + 1)..].Split(whole[first]))
        {
            var digits = whole[(first + 1)..][group];
            length = digits.Length;
            if (length is not (2 or 3) || digits.ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }
        }

        return first is >= 1 and <= 3 && whole[0] != '0' && length == 3;
    }
}
