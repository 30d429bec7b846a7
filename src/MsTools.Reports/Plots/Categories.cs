using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>
/// Axes of names, with only as many ticks as can be read. A pitch is the pixels from one position to the next.
/// </summary>
internal static class Categories
{
    /// <summary>The pixels that a line of text needs.</summary>
    public const int LineHeight = 14;

    /// <summary>Names at 0, 1, 2 and so on, from the left.</summary>
    public static Axis Across(string title, IReadOnlyList<string> names, double pitch)
    {
        Tick[] ticks = [.. names.Select((name, index) => new Tick(index, name))];
        return (Axis.Between(title, -0.5, names.Count - 0.5) with { Ticks = ticks, Names = ticks }).Across(pitch);
    }

    /// <summary>Names at 0, -1, -2 and so on, from the top.</summary>
    public static Axis Down(string title, IReadOnlyList<string> names, double pitch) =>
        Down(title, names.Count, names.Select((name, index) => new Tick(-index, name)), pitch);

    /// <summary>A pale line along each row, which leads the eye to its name.</summary>
    public static Line Rules(int rows, Interval across) =>
        Line.Pieces(
            Enumerable.Range(0, rows).Select(row => new (double, double)[] { (across.Low, -row), (across.High, -row) })
        ) with
        {
            Colour = Colour.Grey.Shade(0.5),
            Width = 0.5,
        };

    /// <summary>Rows at 0, -1, -2 and so on, with ticks that name groups of them.</summary>
    public static Axis Down(string title, int rows, IEnumerable<Tick> ticks, double pitch) =>
        (Axis.Between(title, 0.5 - rows, 0.5) with { Ticks = [.. ticks], Names = [.. ticks] }).Spaced(pitch);
}
