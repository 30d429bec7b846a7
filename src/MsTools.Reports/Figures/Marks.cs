namespace MsTools.Reports.Figures;

/// <summary>Something drawn in a panel, in the units of its axes.</summary>
public abstract record Mark(double[] X, double[] Y)
{
    /// <summary>In both arrays, it ends one piece of a line or an area and begins the next.</summary>
    public const double Gap = double.NaN;

    public Colour Colour { get; init; } = Colour.Ink;

    public double Opacity { get; init; } = 1;

    /// <summary>Its entry in the legend, which marks may share.</summary>
    public string? Legend { get; init; }

    /// <summary>The entry of the legend with which it is hidden, if it has none itself.</summary>
    public string? BelongsTo { get; init; }

    /// <summary>What a page shows when the pointer is on it.</summary>
    public string? Name { get; init; }

    protected static (double[] X, double[] Y) Join(IEnumerable<(double X, double Y)[]> pieces)
    {
        (double X, double Y)[] points = [.. pieces.SelectMany(piece => piece.Prepend((Gap, Gap))).Skip(1)];
        return (Array.ConvertAll(points, point => point.X), Array.ConvertAll(points, point => point.Y));
    }
}

public sealed record Line(double[] X, double[] Y) : Mark(X, Y)
{
    public double Width { get; init; } = 1;

    public Dash Dash { get; init; }

    public static Line Pieces(IEnumerable<(double X, double Y)[]> pieces)
    {
        var (x, y) = Join(pieces);
        return new(x, y);
    }

    /// <summary>An upright stroke from the base to each point.</summary>
    public static Line Stems(IEnumerable<(double X, double Y)> tips, double baseline = 0) =>
        Pieces(tips.Select(tip => new[] { (tip.X, baseline), tip }));

    /// <summary>A dashed line to compare the data with.</summary>
    public static Line Guide(double x0, double y0, double x1, double y1) =>
        new([x0, x1], [y0, y1]) { Dash = Dash.Dashed };
}

public sealed record Dots(double[] X, double[] Y) : Mark(X, Y)
{
    public Symbol Symbol { get; init; }

    /// <summary>The diameter in pixels.</summary>
    public double Size { get; init; } = 7;

    /// <summary>What a page shows when the pointer is on each dot.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    public static Dots At(IEnumerable<(double X, double Y)> points)
    {
        var (x, y) = Join([
            [.. points],
        ]);
        return new(x, y);
    }
}

/// <summary>Filled polygons.</summary>
public sealed record Area(double[] X, double[] Y) : Mark(X, Y)
{
    public static Area Boxes(IEnumerable<(double X0, double Y0, double X1, double Y1)> boxes)
    {
        var (x, y) = Join(
            boxes.Select(box => new[] { (box.X0, box.Y0), (box.X1, box.Y0), (box.X1, box.Y1), (box.X0, box.Y1) })
        );
        return new(x, y);
    }

    public static Area Between(Line lower, Line upper) =>
        new([.. lower.X, .. upper.X.Reverse()], [.. lower.Y, .. upper.Y.Reverse()]);
}

/// <summary>
/// Text at points, the most important first. A label at a tip is left out where it would cover another, or a higher
/// tip.
/// </summary>
public sealed record Labels(double[] X, double[] Y, IReadOnlyList<string> Texts) : Mark(X, Y)
{
    public LabelPlace Place { get; init; }

    /// <summary>How many of the tips in view are tried.</summary>
    public int Most { get; init; } = int.MaxValue;

    public static Labels At(IEnumerable<(double X, double Y, string Text)> labels)
    {
        (double X, double Y, string Text)[] all = [.. labels];
        return new(
            [.. all.Select(label => label.X)],
            [.. all.Select(label => label.Y)],
            [.. all.Select(label => label.Text)]
        );
    }
}

/// <summary>
/// A grid of shades from white (0) to its colour (255) that fills the box of X and Y. The first row is the top.
/// </summary>
public sealed record Raster(double[] X, double[] Y, IReadOnlyList<byte[]> Rows) : Mark(X, Y)
{
    /// <summary>What a page shows when the pointer is on each row.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];
}

public enum Dash
{
    Solid,
    Dashed,
    Dotted,
    DashDot,
}

public enum Symbol
{
    Circle,
    Triangle,
    Square,
    Diamond,
    Cross,
}

public enum LabelPlace
{
    Above,
    Below,

    /// <summary>On the point, and never left out.</summary>
    Centre,

    /// <summary>To the right of the point and a little above it, unless another label is there.</summary>
    Beside,
}
