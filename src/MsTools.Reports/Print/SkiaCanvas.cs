using System.Text;
using OxyPlot;
using SkiaSharp;

namespace MsTools.Reports.Print;

/// <summary>
/// An OxyPlot canvas that Skia draws, for PNG and PDF. It does what <see cref="Pen"/> asks for: text stands on the
/// baseline that is given, polygons have no outline, and images are whole and opaque.
/// </summary>
internal sealed class SkiaCanvas(SKCanvas canvas, WorkContext work) : RenderContextBase
{
    private static readonly Rune Stopgap = new('?');

    private int clips;

    /// <summary>The letters that no font had.</summary>
    public SortedSet<Rune> Lacking { get; } = [];

    public override int ClipCount => clips;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        using var dashes = dashArray is null
            ? null
            : SKPathEffect.CreateDash(Array.ConvertAll(dashArray, length => (float)length), 0);
        using var paint = PaintOf(stroke);
        paint.Style = SKPaintStyle.Stroke;
        paint.StrokeWidth = (float)thickness;
        paint.StrokeJoin = SKStrokeJoin.Round;
        paint.PathEffect = dashes;
        DrawPath(points, isClosed: false, paint);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        using var paint = PaintOf(fill);
        DrawPath(points, isClosed: true, paint);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        var runs = RunsOf(text, fontWeight >= FontWeights.Bold);
        var shareBefore = ((int)halign + 1) / 2f;
        var x = -shareBefore * runs.Sum(run => run.WidthAt(fontSize));
        using var paint = PaintOf(fill);
        canvas.Save();
        canvas.Translate((float)p.X, (float)p.Y);
        canvas.RotateDegrees((float)rotate);
        foreach (var run in runs)
        {
            using var font = run.FontAt(fontSize);
            canvas.DrawText(run.Text, x, 0, SKTextAlign.Left, font, paint);
            x += run.WidthAt(fontSize);
        }

        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(RunsOf(text, fontWeight >= FontWeights.Bold).Sum(run => run.WidthAt(fontSize)), fontSize);

    public override void DrawImage(
        OxyImage source,
        double srcX,
        double srcY,
        double srcWidth,
        double srcHeight,
        double destX,
        double destY,
        double destWidth,
        double destHeight,
        double opacity,
        bool interpolate
    )
    {
        using var image = SKImage.FromEncodedData(source.GetData());
        var box = RectOf(new(destX, destY, destWidth, destHeight));
        canvas.DrawImage(image, box, new SKSamplingOptions(SKFilterMode.Nearest));
    }

    public override void PushClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(RectOf(clippingRectangle));
        clips++;
    }

    public override void PopClip()
    {
        canvas.Restore();
        clips--;
    }

    private static SKPaint PaintOf(OxyColor colour) =>
        new() { Color = new(colour.R, colour.G, colour.B, colour.A), IsAntialias = true };

    private static SKRect RectOf(OxyRect box) =>
        new((float)box.Left, (float)box.Top, (float)box.Right, (float)box.Bottom);

    private void DrawPath(IList<ScreenPoint> points, bool isClosed, SKPaint paint)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        using var builder = new SKPathBuilder();
        SKPoint[] corners = [.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))];
        builder.AddPoly(corners, isClosed);
        using var path = builder.Detach();
        canvas.DrawPath(path, paint);
    }

    private List<Run> RunsOf(string text, bool bold)
    {
        List<Run> runs = [];
        foreach (var letter in text.Normalize().EnumerateRunes())
        {
            var typeface = Typefaces.For(letter, bold);
            if (typeface is null)
            {
                Lacking.Add(letter);
            }

            Run next = typeface is null ? new(Typefaces.Own(bold), $"{Stopgap}") : new(typeface, $"{letter}");
            if (runs.Count > 0 && runs[^1].Typeface == next.Typeface)
            {
                runs[^1] = next with { Text = runs[^1].Text + next.Text };
            }
            else
            {
                runs.Add(next);
            }
        }

        return runs;
    }

    /// <summary>Letters in a row that share a font.</summary>
    private sealed record Run(SKTypeface Typeface, string Text)
    {
        // Without hinting, text has the same width at every resolution.
        public SKFont FontAt(double size) =>
            new(Typeface, (float)size)
            {
                Hinting = SKFontHinting.None,
                LinearMetrics = true,
                Subpixel = true,
            };

        public float WidthAt(double size)
        {
            using var font = FontAt(size);
            return font.MeasureText(Text);
        }
    }
}
