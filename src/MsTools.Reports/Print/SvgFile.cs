using MsTools.Reports.Figures;
using OxyPlot;

namespace MsTools.Reports.Print;

/// <summary>Writes a figure as SVG, which needs neither a font nor Skia.</summary>
internal static class SvgFile
{
    public static void Write(FigureLayout layout, Stream stream)
    {
        // As a document it would begin with a DOCTYPE, which some readers fetch and others refuse.
        using var canvas = new SvgRenderContext(
            stream,
            Math.Ceiling(layout.Width),
            Math.Ceiling(layout.Height),
            isDocument: false,
            new Ruler(),
            OxyColors.White
        );
        layout.Draw(canvas);
        canvas.Complete();
        canvas.Flush();
    }

    /// <summary>OxyPlot asks for a whole canvas to measure text with, and never draws on it.</summary>
    private sealed class Ruler : ClippingRenderContext
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(Lettering.WidthOf(text, fontSize, fontWeight >= FontWeights.Bold), fontSize);

        public override void DrawLine(
            IList<ScreenPoint> points,
            OxyColor stroke,
            double thickness,
            EdgeRenderingMode edgeRenderingMode,
            double[] dashArray,
            LineJoin lineJoin
        ) { }

        public override void DrawPolygon(
            IList<ScreenPoint> points,
            OxyColor fill,
            OxyColor stroke,
            double thickness,
            EdgeRenderingMode edgeRenderingMode,
            double[] dashArray,
            LineJoin lineJoin
        ) { }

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
        ) { }

        protected override void SetClip(OxyRect clippingRectangle) { }

        protected override void ResetClip() { }
    }
}
