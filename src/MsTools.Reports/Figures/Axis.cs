namespace MsTools.Reports.Figures;

/// <summary>A linear axis. Categories and logarithms are plain positions with ticks of their own.</summary>
/// <param name="Title">The quantity, with its unit.</param>
public sealed record Axis(string Title)
{
    public static Axis Mz { get; } = new("m/z") { RoomBelow = 0.015, RoomAbove = 0.015 };

    /// <summary>Null to follow the data.</summary>
    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>The room beyond the data, as a share of their spread.</summary>
    public double RoomBelow { get; init; } = 0.04;

    public double RoomAbove { get; init; } = 0.04;

    /// <summary>Null for round numbers.</summary>
    public IReadOnlyList<Tick>? Ticks { get; init; }

    /// <summary>
    /// Every place that has a name, of which a page shows as many as fit at each zoom. Null for numbers.
    /// </summary>
    public IReadOnlyList<Tick>? Names { get; init; }

    /// <summary>Whether the ticks below zero are written without their sign.</summary>
    public bool IsMirrored { get; init; }

    /// <summary>Whether the ticks of an x axis read upwards, because they would not fit side by side.</summary>
    public bool HasUprightTicks { get; init; }

    /// <summary>How a y axis behaves when a page is zoomed.</summary>
    public AxisZoom Zoom { get; init; }

    public static Axis Percent(string quantity) => new($"{quantity} (%)") { Minimum = -2, Maximum = 102 };

    public static Axis Between(string title, double minimum, double maximum) =>
        new(title) { Minimum = minimum, Maximum = maximum };

    /// <summary>About the pixels that a figure needs beside a plot area with this y axis.</summary>
    internal double RoomBeside =>
        68 + (Ticks?.Select(tick => Lettering.WidthOf(tick.Text)).DefaultIfEmpty().Max() ?? 38);

    /// <summary>Without each tick whose text would touch that of the one before it.</summary>
    internal Axis Spaced(double pixelsInUnit)
    {
        List<Tick> kept = [];
        foreach (var tick in Ticks ?? [])
        {
            if (kept.Count == 0 || Math.Abs(tick.Position - kept[^1].Position) * pixelsInUnit >= Lettering.TickSize + 1)
            {
                kept.Add(tick);
            }
        }

        return Ticks is null ? this : this with { Ticks = kept };
    }

    /// <summary>As an x axis, with its ticks upright if they do not fit side by side.</summary>
    internal Axis Across(double pixelsInUnit)
    {
        bool Touch(Tick left, Tick right) =>
            (Lettering.WidthOf(left.Text) + Lettering.WidthOf(right.Text)) / 2 + 8
            > (right.Position - left.Position) * pixelsInUnit;
        var areCrowded = Ticks is not null && Ticks.Zip(Ticks.Skip(1), Touch).Contains(true);
        return Spaced(pixelsInUnit) with { HasUprightTicks = areCrowded };
    }

    public Interval RangeOf(IEnumerable<double[]> values)
    {
        var (low, high) = Interval.Of(values);

        // The room is a share of all that is shown, or data far from a fixed end would touch the other.
        low = Math.Min(low, Minimum ?? low);
        high = Math.Max(high, Maximum ?? high);
        var spread = high > low ? high - low : Math.Max(1, Math.Abs(high));
        var (below, above) = high > low ? (RoomBelow, RoomAbove) : (0.1, 0.1);
        low = Minimum ?? low - below * spread;
        high = Maximum ?? high + above * spread;

        // One fixed end can lie beyond all the data.
        return low < high ? new(low, high)
            : Minimum is null ? new(high - spread, high)
            : new(low, low + spread);
    }
}

public enum AxisZoom
{
    /// <summary>The user zooms it.</summary>
    Free,

    /// <summary>It fits what the x axis shows, so that small peaks grow as one closes in on them.</summary>
    Fit,

    /// <summary>As <see cref="Fit"/>, on one scale for all the panels.</summary>
    FitTogether,

    Fixed,
}

public sealed record Tick(double Position, string Text);

public readonly record struct Interval(double Low, double High)
{
    public double Length => High - Low;

    public bool Contains(double value) => value >= Low && value <= High;

    /// <summary>Where a value lies, from 0 at the low end to 1 at the high one.</summary>
    public double ShareOf(double value) => (value - Low) / Length;

    /// <summary>From the lowest to the highest value, passing over gaps. Without values it is empty, at zero.</summary>
    public static Interval Of(IEnumerable<double[]> runs)
    {
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var run in runs)
        {
            foreach (var value in run)
            {
                if (double.IsFinite(value))
                {
                    low = value < low ? value : low;
                    high = value > high ? value : high;
                }
            }
        }

        return low <= high ? new(low, high) : default;
    }
}
