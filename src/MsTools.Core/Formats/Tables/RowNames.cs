namespace MsTools.Core.Formats;

/// <summary>
/// Recognises the first column that R and pandas add to name or number the rows. Spectra, sample sheets and feature
/// tables all go by this.
/// </summary>
internal static class RowNames
{
    /// <summary>Whether the header is one cell short, as R leaves out the cell above the row names.</summary>
    public static bool AreImplied(TableRow header, List<TableRow> top) =>
        top.Count > 0 && header[0].Length > 0 && top.TrueForAll(row => row.Cells.Length == header.Width + 1);

    /// <summary>
    /// The same for a table of labels, in which a comma within a cell of each row would look alike.
    /// </summary>
    public static bool AreImpliedAmongLabels(TableRow header, List<TableRow> top, Table table) =>
        AreImplied(header, top) && AreDistinct(top) && (!MaySplitCells(table) || CountInOnes(top) || IsQuoted(top[0]));

    /// <summary>
    /// The same for a table of points, in which the surplus may also be a last column without a name, or a number that
    /// a comma or a space has split.
    /// </summary>
    public static bool AreImpliedAmongPoints(TableRow header, List<TableRow> top, Table table)
    {
        if (!AreImplied(header, top) || !AreDistinct(top))
        {
            return false;
        }

        var first = MassAxis.Values(top, 0);
        if (first.Length == 0 || IsQuoted(top[0]) || CountFromStart(top))
        {
            return true;
        }

        if (!top.TrueForAll(row => row[0].All(char.IsAsciiDigit)))
        {
            return false;
        }

        var second = MassAxis.Values(top, 1);
        var secondIsAxis = MassAxis.IsPlausible(second) && MassAxis.IsOrdered(second);
        if (MaySplitCells(table))
        {
            // What follows the mark in a number has no point of its own, or just three digits before it.
            return secondIsAxis && top.Exists(row => row[1].IndexOf('.') > 3);
        }

        var firstIsAxis = MassAxis.IsPlausible(first) && MassAxis.IsOrdered(first);
        return !firstIsAxis || (secondIsAxis && !second.All(double.IsInteger));
    }

    /// <summary>Whether the first column counts 0, 1, 2 or 1, 2, 3.</summary>
    public static bool CountFromStart(List<TableRow> top) => top[0][0] is "0" or "1" && CountInOnes(top);

    public static bool CountInOnes(List<TableRow> top) =>
        long.TryParse(top[0][0], out var start)
        && top.Index().All(row => long.TryParse(row.Item[0], out var number) && number == start + row.Index);

    private static bool AreDistinct(List<TableRow> top) => top.DistinctBy(row => row[0]).Count() == top.Count;

    private static bool IsQuoted(TableRow row) => row.Text is ['"', ..];

    private static bool MaySplitCells(Table table) => table.Delimiter is ',' or ' ';
}
