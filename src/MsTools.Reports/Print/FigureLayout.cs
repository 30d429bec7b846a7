using MsTools.Reports.Figures;
using OxyPlot;

namespace MsTools.Reports.Print;

/// <summary>
/// Lays a figure out from the top: title, legend, panels, caption. Its height is known before anything is drawn.
/// </summary>
internal sealed class FigureLayout
{
    private const double Margin = 10;
    private const double LegendLine = 18;
    private const double SwatchWidth = 24;
    private const double ScaleWidth = 120;

    private readonly Figure figure;
    private readonly List<Action<Pen>> parts = [];

    public FigureLayout(Figure figure)
    {
        this.figure = figure;
        Width = Math.Max(
            figure.Width,
            figure.Columns * (figure.Panels.Max(panel => PrintedPanel.RoomLeftOf(figure, panel)) + 100)
        );
        AddText(figure.Title, 15, Colour.Ink, bold: true);
        AddLegend();
        AddScale();
        AddPanels();
        AddText(figure.Caption, 12, new(0x555555), bold: false);
        Height += Margin;
    }

    public double Width { get; }

    public double Height { get; private set; } = Margin;

    public void Draw(IRenderContext canvas)
    {
        var pen = new Pen(canvas);
        parts.ForEach(part => part(pen));
    }

    private void AddText(string? text, double size, Colour colour, bool bold)
    {
        foreach (var line in Lettering.Wrap(text, Width - 2 * Margin, size, bold))
        {
            var y = Height + 0.7 * size;
            parts.Add(pen => pen.Text(Margin, y, line, size, HorizontalAlignment.Left, colour, bold));
            Height += 1.4 * size;
        }
    }

    private void AddLegend()
    {
        var next = double.PositiveInfinity;
        foreach (
            var entry in figure
                .Panels.SelectMany(panel => panel.Marks)
                .Where(mark => mark.Legend is not null)
                .GroupBy(mark => mark.Legend!)
        )
        {
            var width = SwatchWidth + 6 + Lettering.WidthOf(entry.Key);
            if (next + width > Width - Margin)
            {
                next = Margin;
                Height += LegendLine;
            }

            var box = new OxyRect(next, Height - LegendLine / 2 - 4, SwatchWidth, 10);
            parts.Add(pen =>
            {
                entry.DistinctBy(mark => mark.GetType()).ToList().ForEach(mark => DrawSwatch(pen, mark, box));
                pen.Text(box.Right + 6, box.Center.Y, entry.Key, Lettering.TickSize, HorizontalAlignment.Left);
            });
            next += width + 16;
        }
    }

    private static void DrawSwatch(Pen pen, Mark mark, OxyRect box)
    {
        (Mark Style, ScreenPoint[] Points) swatch = mark switch
        {
            Line line => (
                line with
                {
                    Width = 2,
                    Opacity = 1,
                },
                [new(box.Left, box.Center.Y), new(box.Right, box.Center.Y)]
            ),
            Dots dots => (dots with { Size = 8, Opacity = 1 }, [box.Center]),
            _ => (mark, Pen.CornersOf(box)),
        };
        pen.Draw(swatch.Style, swatch.Points);
    }

    private void AddScale()
    {
        if (figure.Scale is not { } scale)
        {
            return;
        }

        var lead = $"{scale.Title}: {scale.Low}";
        var box = new OxyRect(Margin + Lettering.WidthOf(lead) + 6, Height + 5, ScaleWidth, 10);
        parts.Add(pen =>
        {
            pen.Text(Margin, box.Center.Y, lead, Lettering.TickSize, HorizontalAlignment.Left);
            pen.Shades(box, [.. Enumerable.Range(0, 256).Select(level => (byte)level)], scale.Colour);
            pen.Draw(new Line([], []) { Colour = Colour.Grey, Width = 0.5 }, [.. Pen.CornersOf(box), box.TopLeft]);
            pen.Text(box.Right + 6, box.Center.Y, scale.High, Lettering.TickSize, HorizontalAlignment.Left);
        });
        Height += LegendLine;
    }

    private void AddPanels()
    {
        var cell = Width / figure.Columns;
        var left = figure.Panels.Max(panel => PrintedPanel.RoomLeftOf(figure, panel));
        foreach (var row in figure.Panels.Chunk(figure.Columns))
        {
            var titles = Array.ConvertAll(row, panel => Lettering.Wrap(panel.Title, cell - left - 4, 13, bold: true));
            Height += 14 + 17 * titles.Max(lines => lines.Count);
            foreach (var (column, panel) in row.Index())
            {
                var area = new OxyRect(column * cell + left, Height, cell - left - 24, figure.PanelHeight);
                parts.Add(pen => new PrintedPanel(figure, panel, area, pen).Draw(titles[column]));
            }

            Height += figure.PanelHeight + row.Max(panel => PrintedPanel.RoomBelow(figure, panel));
        }
    }
}
