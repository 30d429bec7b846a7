using MsTools.Reports.Figures;
using OxyPlot;

namespace MsTools.Reports.Print;

/// <summary>Draws our marks and text on an OxyPlot canvas, in pixels. No text is read as markup.</summary>
internal sealed class Pen(IRenderContext canvas)
{
    private const EdgeRenderingMode Exact = EdgeRenderingMode.PreferGeometricAccuracy;

    /// <summary>Writes one line of text whose middle is at the height of the point.</summary>
    public void Text(
        double x,
        double y,
        string text,
        double size,
        HorizontalAlignment side = HorizontalAlignment.Center,
        Colour? colour = null,
        bool bold = false
    ) => Write(new(x, y + 0.35 * size), text, size, side, colour ?? Colour.Ink, bold, 0);

    /// <summary>Writes one line of text that reads upwards.</summary>
    public void UprightText(double x, double y, string text, double size, HorizontalAlignment side) =>
        Write(new(x + 0.35 * size, y), text, size, side, Colour.Ink, bold: false, -90);

    public void Rule(params ScreenPoint[] points) => Draw(new Line([], []), points);

    /// <summary>Draws one piece of a line, one polygon of an area, or dots, in the style of the mark.</summary>
    public void Draw(Mark mark, IList<ScreenPoint> points)
    {
        var colour = ColourOf(mark.Colour, mark.Opacity);
        switch (mark)
        {
            case Line line when points.Count > 1:
                canvas.DrawLine(points, colour, line.Width, Exact, DashesOf(line.Dash), LineJoin.Round);
                break;
            case Area when points.Count > 2:
                canvas.DrawPolygon(points, colour, OxyColors.Undefined, 0, Exact, null, LineJoin.Miter);
                break;
            case Dots { Opacity: > 0, Symbol: Symbol.Cross } dots:
                canvas.DrawMarkers(
                    points,
                    MarkerType.Cross,
                    [],
                    dots.Size / 2,
                    OxyColors.Undefined,
                    colour,
                    1.5,
                    Exact
                );
                break;
            case Dots { Opacity: > 0 } dots:
                canvas.DrawMarkers(
                    points,
                    Enum.Parse<MarkerType>(dots.Symbol.ToString()),
                    [],
                    dots.Size / 2,
                    colour,
                    OxyColors.Undefined,
                    0,
                    Exact
                );
                break;
        }
    }

    /// <summary>Fills a box with one row of shades, from white (0) to the colour (255).</summary>
    public void Shades(OxyRect box, IReadOnlyList<byte> levels, Colour colour)
    {
        var pixels = new OxyColor[levels.Count, 1];
        for (var x = 0; x < levels.Count; x++)
        {
            pixels[x, 0] = ColourOf(colour.Shade(levels[x] / 255.0));
        }

        canvas.DrawImage(
            OxyImage.Create(pixels, ImageFormat.Png),
            0,
            0,
            levels.Count,
            1,
            box.Left,
            box.Top,
            box.Width,
            box.Height,
            1,
            false
        );
    }

    public void Within(OxyRect box, Action draw)
    {
        canvas.PushClip(box);
        draw();
        canvas.PopClip();
    }

    public static ScreenPoint[] CornersOf(OxyRect box) => [box.TopLeft, box.TopRight, box.BottomRight, box.BottomLeft];

    private void Write(
        ScreenPoint baseline,
        string text,
        double size,
        HorizontalAlignment side,
        Colour colour,
        bool bold,
        double angle
    ) =>
        canvas.DrawText(
            baseline,
            Words.Printable(text),
            ColourOf(colour),
            Lettering.Family,
            size,
            bold ? FontWeights.Bold : FontWeights.Normal,
            angle,
            side,
            VerticalAlignment.Bottom
        );

    private static OxyColor ColourOf(Colour colour, double opacity = 1) =>
        OxyColor.FromArgb((byte)Math.Round(255 * opacity), colour.Red, colour.Green, colour.BluePart);

    private static double[]? DashesOf(Dash dash) =>
        dash switch
        {
            Dash.Dashed => [6, 4],
            Dash.Dotted => [2, 3],
            Dash.DashDot => [8, 3, 2, 3],
            _ => null,
        };
}
