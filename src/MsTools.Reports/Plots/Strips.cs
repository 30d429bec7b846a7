using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>One value for each spectrum, as dots in a strip for each group.</summary>
internal static class Strips
{
    // Steps of the golden ratio spread any number of dots evenly, and the same way each time.
    private const double Golden = 0.6180339887498949;

    public static Figure Of(string title, Axis x, string groupTitle, Groups groups, IReadOnlyList<Point> points)
    {
        var (low, high) = x.RangeOf([
            [.. points.Select(point => point.Value)],
        ]);
        var height = Math.Clamp(70 * groups.Names.Count, 120, Math.Clamp(18 * groups.Names.Count, 420, 1400));
        Mark[] marks =
        [
            Categories.Rules(groups.Names.Count, new(low, high)),
            .. points
                .GroupBy(point => point.Group)
                .Select(strip =>
                    Dots.At(
                        strip.Select((point, index) => (point.Value, Jitter(index) - groups.IndexOf(strip.Key)))
                    ) with
                    {
                        Colour = groups.ColourOf(strip.Key),
                        Size = 6,
                        Opacity = 0.7,
                        Names = [.. strip.Select(point => point.Name)],
                    }
                ),
        ];
        var y = Categories.Down(
            groupTitle,
            [.. groups.Names.Select(groups.ShortName)],
            (double)height / groups.Names.Count
        );
        return new(title, [new(x with { Minimum = low, Maximum = high }, y, marks)])
        {
            Width = 680,
            PanelHeight = height,
        };
    }

    private static double Jitter(int index) => 0.6 * ((0.5 + index * Golden) % 1 - 0.5);

    public readonly record struct Point(string Group, double Value, string Name);
}
