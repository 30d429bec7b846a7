using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures of a validation.</summary>
public static class ValidationPlots
{
    private const int SmallestCellWithText = 17;

    public static Figure Confusion(ConfusionMatrix matrix)
    {
        var rows = Words.Short(matrix.Classes, 28);
        string[] columns = matrix.Rows.Any(row => row.Unclassified > 0) ? [.. rows, Words.Unclassified] : rows;
        var cells = matrix
            .Rows.SelectMany(
                (row, y) =>
                    CellsOf(row)
                        .Take(columns.Length)
                        .Select((cell, x) => (X: (double)x, Y: (double)-y, cell.Count, cell.Share))
            )
            .ToArray();
        var digits = Words.Whole(cells.Max(cell => cell.Count)).Length;
        var side = Math.Min(Math.Max(Math.Min(90, 560.0 / columns.Length), 8 + 6.5 * digits), 1400.0 / columns.Length);
        var hasText = side >= Math.Max(SmallestCellWithText, 6.5 * digits);
        var filled = cells.Where(cell => cell.Count > 0).ToArray();
        List<Mark> marks =
        [
            .. filled
                .GroupBy(cell => Colour.Blue.Shade(Math.Max(0.06, cell.Share)))
                .Select(shade =>
                    Area.Boxes(shade.Select(cell => (cell.X - 0.5, cell.Y - 0.5, cell.X + 0.5, cell.Y + 0.5))) with
                    {
                        Colour = shade.Key,
                    }
                ),
            Grid(columns.Length, rows.Length),
            Diagonal(rows.Length),
            Dots.At(filled.Select(cell => (cell.X, cell.Y))) with
            {
                Opacity = 0,
                Names =
                [
                    .. filled.Select(cell =>
                        $"{rows[(int)-cell.Y]} as {columns[(int)cell.X]}: "
                        + $"{Words.Whole(cell.Count)} ({Words.Percent(cell.Share)})"
                    ),
                ],
            },
            .. (columns.Length <= 8 ? cells : filled)
                .Where(_ => hasText)
                .GroupBy(cell => cell.Share > 0.7 ? Colour.White : Colour.Ink)
                .Select(ink =>
                    Labels.At(ink.Select(cell => (cell.X, cell.Y, Words.Whole(cell.Count)))) with
                    {
                        Place = LabelPlace.Centre,
                        Colour = ink.Key,
                    }
                ),
        ];
        var (x, y) = (Categories.Across("Predicted class", columns, side), Categories.Down("Known class", rows, side));
        return new("Confusion matrix", [new(x, y, marks)])
        {
            Width = Math.Max(400, (int)(side * columns.Length + y.RoomBeside)),
            PanelHeight = (int)(side * rows.Length),
            Scale = new("Share of the known class", "0%", "100%", Colour.Blue),
            KeepsWidth = hasText && columns.Length > 4,
            Caption = "The framed cells are the right answers." + (hasText ? " Each number counts predictions." : ""),
        };
    }

    /// <summary>What raising the threshold gains and costs (Lilien et al. 2003).</summary>
    public static Figure Thresholds(Validation validation)
    {
        (string Name, Func<ThresholdPerformance, double?> Share)[] measures =
        [
            ("Classified", row => row.Classified),
            ("Correct", row => row.AccuracyWhenClassified),
            ("Positive predictive value", row => row.PositivePredictiveValue),
            ("Sensitivity", row => row.Sensitivity),
            ("Specificity", row => row.Specificity),
        ];
        Mark[] CurveOf(int index)
        {
            var (name, shareOf) = measures[index];
            var rows = validation.ByThreshold.Where(row => shareOf(row) is not null);
            var dots = Dots.At(rows.Select(row => (row.Threshold, 100 * shareOf(row)!.Value))) with
            {
                Symbol = (Symbol)index,
                Size = 6,
            };
            var line = new Line(dots.X, dots.Y) { Width = 1.5, Dash = (Dash)(index % 4) };
            Mark Styled(Mark mark) => mark with { Colour = Colour.Of(index), Legend = name, Name = name };
            return [Styled(dots), Styled(line)];
        }

        Mark[][] curves = [.. Enumerable.Range(0, measures.Length).Select(CurveOf)];

        // The share classified falls to zero, and on the same axis would flatten the others.
        static Panel PanelOf(string quantity, Mark[] marks)
        {
            var lowest = Math.Min(95, Interval.Of(marks.Select(mark => mark.Y)).Low);
            return new(
                new("Threshold on the score (0 to 1)"),
                Axis.Between(quantity, lowest - 0.04 * (100 - lowest), 100 + 0.04 * (100 - lowest)),
                marks
            );
        }

        return new(
            "Results by threshold",
            [
                PanelOf("Of all spectra (%)", [.. curves[0]]),
                PanelOf("Of the classified (%)", [.. curves[1..].SelectMany(marks => marks)]),
            ]
        )
        {
            Width = 680,
            PanelHeight = 200,
            SharesX = true,
            Caption =
                "The lower panel counts only the classified spectra, "
                + (
                    validation.PositiveClass is { } positive
                        ? $"with '{Words.Short(positive)}' as the positive class."
                        : "as means over the classes."
                ),
        };
    }

    private static IEnumerable<(int Count, double Share)> CellsOf(ConfusionRow row)
    {
        int[] counts = [.. row.Predicted.Values, row.Unclassified];
        var total = Math.Max(1, counts.Sum());
        return counts.Select(count => (count, (double)count / total));
    }

    private static Line Grid(int columns, int rows) =>
        Line.Pieces([
            .. Enumerable.Range(1, columns).Select(x => new[] { (x - 0.5, 0.5), (x - 0.5, 0.5 - rows) }),
            .. Enumerable.Range(0, rows).Select(y => new[] { (-0.5, 0.5 - y), (columns - 0.5, 0.5 - y) }),
        ]) with
        {
            Colour = Colour.Grey,
            Width = 0.5,
            Opacity = 0.5,
        };

    private static Line Diagonal(int classes) =>
        Line.Pieces(
            Enumerable
                .Range(0, classes)
                .Select(i =>
                    new[]
                    {
                        (i - 0.5, 0.5 - i),
                        (i + 0.5, 0.5 - i),
                        (i + 0.5, -0.5 - i),
                        (i - 0.5, -0.5 - i),
                        (i - 0.5, 0.5 - i),
                    }
                )
        ) with
        {
            Width = 1.5,
        };
}
