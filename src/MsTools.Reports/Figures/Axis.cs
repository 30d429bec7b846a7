namespace MsTools.Reports.Figures;

/// <summary>A linear axis. Categories and logarithms are plain positions with ticks of their own.</summary>
/// <param name="Title">The quantity, with its unit.</param>
public sealed record Axis(string Title)
{
    public static Axis Mz { get; } = new("m/z") { RoomBelow = 0.005, RoomAbove = 0.005 };

    /// <summary>Null to follow the data.</summary>
    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>The room beyond the data, as a share of their spread.</summary>
    public double RoomBelow { get; init; } = 0.04;

    public double RoomAbove { get; init; } = 0.04;

    /// <summary>Null for round numbers.</summary>
    public IReadOnlyList<Tick>? Ticks { get; init; }

    /// <summary>Whether the ticks of an x axis read upwards, because they would not fit side by side.</summary>
    public bool HasUprightTicks { get; init; }

    /// <summary>How a y axis behaves when a page is zoomed.</summary>
    public AxisZoom Zoom { get; init; }

    public static Axis Percent(string quantity) => new($"{quantity} (%)") { Minimum = -2, Maximum = 102 };

    public static Axis Between(string title, double minimum, double maximum) => new(title) { Minimum = minimum, Maximum = maximum };

    public Interval RangeOf(IEnumerable<double[]> values)
    {
        var (low, high) = Interval.Of(values);
        var spread = high > low ? high - low : Math.Max(1, Math.Abs(high));
        var (below, above) = high > low ? (RoomBelow, RoomAbove) : (0.1, 0.1);
        return new(Minimum ?? low - below * spread, Maximum ?? high + above * spread);
    }
}

public enum AxisZoom
{
    /// <summary>The user zooms it.</summary>
    Free,

    /// <summary>It fits what the x axis shows, so that small peaks grow as one closes in on them.</summary>
    Fit,

    Fixed,
}

public sealed record Tick(double Position, string Text);

public readonly record struct Interval(double Low, double High)
{
    /// <summary>From the lowest to the highest value, passing over gaps. Without values it is empty, at zero.</summary>
    public static Interval Of(IEnumerable<double[]> runs)
    {
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var run in runs)
        {
            foreach (var value in run)
            {
                (low, high) = (value < low ? value : low, value > high ? value : high);
            }
        }

        return low <= high ? new(low, high) : default;
    }
}
