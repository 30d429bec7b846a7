using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Box plots and bars by class, and grids of small panels.</summary>
internal static class Boxes
{
    public const string Caption =
        "A box spans the quartiles and marks the median; its whiskers reach the lowest and the highest value.";

    private const int CellWidth = Figure.UsualWidth / 3;
    private const int PlotWidth = CellWidth - 100;

    /// <param name="quartiles">For each class, its minimum, three quartiles and maximum.</param>
    public static Panel Of(IReadOnlyDictionary<string, Series> quartiles, Groups groups, string quantity) =>
        ByClass(quartiles.Keys, groups, new(quantity), (label, at) =>
            Box(at, quartiles[label], label, groups.ColourOf(label))
        );

    public static Panel Bars(IReadOnlyDictionary<string, double> heights, Groups groups, string quantity) =>
        ByClass(heights.Keys, groups, new(quantity) { Minimum = 0 }, (label, at) =>
            [Area.Boxes([(at - 0.3, 0, at + 0.3, heights[label])]) with { Colour = groups.ColourOf(label) }]
        );

    public static Figure Grid(string title, IReadOnlyList<Panel> panels)
    {
        var columns = Math.Min(panels.Count, panels.Count == 4 ? 2 : 3);
        return new(title, panels)
        {
            Columns = columns,
            Width = Math.Max(400, columns * CellWidth),
            PanelHeight = 200,
        };
    }

    private static Panel ByClass(IEnumerable<string> labels, Groups groups, Axis y, Func<string, int, Mark[]> marksOf)
    {
        string[] classes = [.. labels.OrderBy(groups.IndexOf)];
        return new(
            Categories.Across("Class", Words.Short(classes, 24), (double)PlotWidth / classes.Length),
            y,
            [.. classes.SelectMany(marksOf)]
        );
    }

    private static Mark[] Box(double at, Series five, string name, Colour colour)
    {
        var (left, right) = (at - 0.28, at + 0.28);
        (double, double)[] frame =
        [
            (left, five[1]),
            (right, five[1]),
            (right, five[3]),
            (left, five[3]),
            (left, five[1]),
        ];
        (double, double)[] Whisker(double from, double to) => [(at, from), (at, to), (at - 0.1, to), (at + 0.1, to)];
        return
        [
            Area.Boxes([(left, five[1], right, five[3])]) with
            {
                Colour = colour.Shade(0.3),
            },
            Line.Pieces([frame, Whisker(five[1], five[0]), Whisker(five[3], five[4])]) with
            {
                Colour = colour,
                Name = name,
            },
            new Line([left, right], [five[2], five[2]])
            {
                Colour = colour,
                Width = 2.5,
                Name = name,
            },
        ];
    }
}
