namespace MsTools.Core.Formats;

/// <summary>
/// Keeps a label text in a spreadsheet, which would run a cell that starts with = + - or @ as a formula. An apostrophe
/// in front prevents that. The same mark protects a # that would start a comment, and white space at either end, which
/// readers trim.
/// </summary>
internal static class CellGuard
{
    private const char Mark = '\'';

    public static string Add(string label)
    {
        var start = StartsUnsafely(label) ? Mark + label : label;
        return EndsUnsafely(label) ? start + Mark : start;
    }

    /// <summary>A workbook stores text as text, so only what our own reader would change needs the mark.</summary>
    public static string? AddForWorkbook(string? label) =>
        label is null || (label is ['=' or '+' or '-' or '@', ..] && !EndsUnsafely(label)) ? label : Add(label);

    public static string Remove(string cell)
    {
        var start = cell.StartsWith(Mark) && StartsUnsafely(cell) ? cell[1..] : cell;
        return start.EndsWith(Mark) && EndsUnsafely(start) ? start[..^1] : start;
    }

    // Looking past apostrophes gives a label that looks guarded already one more, so that it too comes back as it was.
    private static bool StartsUnsafely(string label) =>
        label.AsSpan().TrimStart(Mark) is [var first, ..] rest
        && (first is '=' or '+' or '-' or '@' or '#' || char.IsWhiteSpace(first) || rest is ['/', '/', ..]);

    private static bool EndsUnsafely(string label) =>
        label.AsSpan().TrimEnd(Mark) is [.., var last] && char.IsWhiteSpace(last);
}
