using MsTools.Reports.Figures;
using OxyPlot;

namespace MsTools.Reports.Print;

/// <summary>Draws the axes and the marks of one panel.</summary>
internal sealed class PrintedPanel(Figure figure, Panel panel, OxyRect area, Pen pen)
{
    private const double TitleSize = 13;
    private const double TickLength = 4;
    private const double TickToText = 7;

    // Twice as fine as a screen, so that a gel prints well.
    private const int ShadesInPixel = 2;

    private readonly Interval x = figure.XRangeOf(panel);
    private readonly Interval y = panel.YRange;

    public static double RoomLeftOf(Figure figure, Panel panel) => 42 + Math.Max(20, WidestOf(YTicks(figure, panel)));

    public static double RoomBelow(Figure figure, Panel panel) =>
        TickToText
        + (panel.X.HasUprightTicks ? WidestOf(panel.X.Ticks ?? []) : Lettering.TickSize)
        + (figure.NamesXOf(panel) ? 28 : 2);

    public void Draw(IReadOnlyList<string> titleLines)
    {
        foreach (var (index, line) in titleLines.Index())
        {
            pen.Text(area.Center.X, area.Top + 4 - 17 * (titleLines.Count - index), line, TitleSize, bold: true);
        }

        pen.Within(area, () => panel.Marks.ToList().ForEach(DrawMark));
        var layer = new LabelLayer(area);
        foreach (var labels in panel.Marks.OfType<Labels>())
        {
            foreach (var (text, centre, leader) in layer.Place(labels, [.. labels.X.Zip(labels.Y, At)]))
            {
                pen.Draw(new Line([], []) { Colour = Colour.Ink.Shade(0.7), Width = 0.7 }, leader);
                pen.Text(centre.X, centre.Y, text, LabelLayer.Size, colour: labels.Colour);
            }
        }

        pen.Rule(area.TopLeft, area.BottomLeft, area.BottomRight);
        DrawXAxis();
        DrawYAxis();
    }

    private static IReadOnlyList<Tick> YTicks(Figure figure, Panel panel) =>
        panel.Y.Ticks ?? Ticks.Round(panel.YRange, Math.Max(5.3, figure.PanelHeight / 36.0));

    private static double WidestOf(IEnumerable<Tick> ticks) =>
        ticks.Select(tick => Lettering.WidthOf(tick.Text)).DefaultIfEmpty().Max();

    private ScreenPoint At(double across, double up) =>
        new(
            Math.Round(area.Left + area.Width * x.ShareOf(across), 2),
            Math.Round(area.Bottom - area.Height * y.ShareOf(up), 2)
        );

    private void DrawXAxis()
    {
        var room = 24 + Math.Max(30, WidestOf(Ticks.Round(x, area.Width / 54)));
        foreach (
            var tick in (panel.X.Ticks ?? Ticks.Round(x, area.Width / room)).Where(tick => x.Contains(tick.Position))
        )
        {
            var at = At(tick.Position, y.Low).X;
            pen.Rule(new(at, area.Bottom), new(at, area.Bottom + TickLength));
            if (panel.X.HasUprightTicks)
            {
                pen.UprightText(at, area.Bottom + TickToText, tick.Text, Lettering.TickSize, HorizontalAlignment.Right);
            }
            else
            {
                pen.Text(at, area.Bottom + TickToText + Lettering.TickSize / 2, tick.Text, Lettering.TickSize);
            }
        }

        if (figure.NamesXOf(panel))
        {
            pen.Text(area.Center.X, area.Bottom + RoomBelow(figure, panel) - 15, panel.X.Title, TitleSize);
        }
    }

    private void DrawYAxis()
    {
        foreach (var tick in YTicks(figure, panel).Where(tick => y.Contains(tick.Position)))
        {
            var at = At(x.Low, tick.Position).Y;
            pen.Rule(new(area.Left - TickLength, at), new(area.Left, at));
            pen.Text(area.Left - TickToText, at, tick.Text, Lettering.TickSize, HorizontalAlignment.Right);
        }

        // A long name is set smaller, lest it run into that of the next panel.
        var size = Math.Clamp(
            TitleSize * (area.Height + 24) / Lettering.WidthOf(panel.Y.Title, TitleSize),
            9,
            TitleSize
        );
        var left = area.Left - figure.Panels.Max(other => RoomLeftOf(figure, other));
        pen.UprightText(left + 16, area.Center.Y, panel.Y.Title, size, HorizontalAlignment.Center);
    }

    private void DrawMark(Mark mark)
    {
        if (mark is Raster raster)
        {
            DrawRaster(raster);
            return;
        }

        List<ScreenPoint> piece = [];
        for (var i = 0; i <= mark.X.Length; i++)
        {
            if (i < mark.X.Length && double.IsFinite(mark.X[i]) && double.IsFinite(mark.Y[i]))
            {
                piece.Add(At(mark.X[i], mark.Y[i]));
            }
            else if (piece.Count > 0)
            {
                pen.Draw(mark, piece);
                piece = [];
            }
        }
    }

    // Each row is an image of its own, because viewers would blur the rows of one image into each other.
    private void DrawRaster(Raster raster)
    {
        var box = new OxyRect(At(raster.X[0], raster.Y[1]), At(raster.X[1], raster.Y[0]));
        var height = box.Height / raster.Rows.Count;
        foreach (var (index, row) in raster.Rows.Index())
        {
            var levels = new byte[Math.Clamp((int)(ShadesInPixel * box.Width), 1, row.Length)];
            for (var cell = 0; cell < row.Length; cell++)
            {
                ref var level = ref levels[(long)cell * levels.Length / row.Length];
                level = Math.Max(level, row[cell]);
            }

            // It reaches under the next row, so that no seam shows between them.
            pen.Shades(new(box.Left, box.Top + index * height, box.Width, height + 1), levels, raster.Colour);
        }
    }
}
