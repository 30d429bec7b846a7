using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Axes of names, with only as many ticks as can be read.</summary>
internal static class Categories
{
    /// <summary>The pixels that a line of text needs.</summary>
    public const int LineHeight = 14;

    /// <summary>Names at 0, 1, 2 and so on, from the left.</summary>
    /// <param name="pitch">The pixels from one name to the next.</param>
    public static Axis Across(string title, IReadOnlyList<string> names, double pitch) => Axis.Between(title, -0.5, names.Count - 0.5) with
    {
        Ticks = Spaced(names.Select((name, index) => new Tick(index, name)), pitch),
        HasUprightTicks = names.Any(name => WidthOf(name) + 6 > pitch),
    };

    /// <summary>Names at 0, -1, -2 and so on, from the top.</summary>
    public static Axis Down(string title, IReadOnlyList<string> names, double pitch) => Axis.Between(title, 0.5 - names.Count, 0.5) with
    {
        Ticks = Spaced(names.Select((name, index) => new Tick(-index, name)), pitch),
    };

    /// <summary>Leaves out each tick that would touch the one before it.</summary>
    public static List<Tick> Spaced(IEnumerable<Tick> ticks, double pixelsInUnit)
    {
        List<Tick> kept = [];
        foreach (var tick in ticks)
        {
            if (kept.Count == 0 || Math.Abs(tick.Position - kept[^1].Position) * pixelsInUnit >= LineHeight - 1)
            {
                kept.Add(tick);
            }
        }

        return kept;
    }

    /// <summary>About the pixels that a figure needs beside a plot area with these names on its y axis.</summary>
    public static double RoomFor(IEnumerable<string> names) => 80 + names.Max(WidthOf);

    // From U+2E80 on, most scripts have square letters.
    private static double WidthOf(string name) => name.Sum(letter => letter >= 0x2E80 ? 12 : char.IsUpper(letter) ? 8.5 : 6.5);
}
