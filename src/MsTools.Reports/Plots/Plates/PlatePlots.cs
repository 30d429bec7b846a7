using MsTools.Core.Learning;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Maps of target plates, with a sign for what became of each spot.</summary>
public static class PlatePlots
{
    private const int MostPlates = 24;

    private static readonly (int Rows, int Columns)[] Formats = [(6, 8), (8, 12), (16, 24), (26, 99)];

    public static bool HasSpots(IEnumerable<Prediction> predictions) =>
        SpectraOf(predictions).Any(one => one is not HeldOutPrediction && PlateSpot.Of(one.Metadata) is not null);

    public static Figure Of(IReadOnlyList<Prediction> predictions) =>
        Of(
            SampleVote
                .Merge(predictions.Where(one => one is not QuantityPrediction))
                .Concat(predictions.OfType<QuantityPrediction>())
                .SelectMany(isolate =>
                    SpectraOf([isolate])
                        .Select(one =>
                            (
                                one.Metadata,
                                SpotStatus.Of(one, isolate),
                                $"{one.Sample ?? one.Name}: {one.PredictedClass ?? one.Reason}"
                            )
                        )
                )
        );

    public static Figure Of(IReadOnlyList<SpectrumQuality> reports) =>
        Of(reports.Select(one => (one.Metadata, SpotStatus.Of(one), $"{one.Name}: {one.Reason ?? "usable"}")));

    internal static IEnumerable<Prediction> SpectraOf(IEnumerable<Prediction> predictions) =>
        predictions.SelectMany(one => (one as SamplePrediction)?.Predictions ?? [one]);

    private static Figure Of(IEnumerable<(NamedValues<string> Metadata, SpotStatus Status, string Text)> spectra)
    {
        var all = spectra.Select(one => (Spot: PlateSpot.Of(one.Metadata), one.Status, one.Text)).ToList();
        var plates = all.Where(one => one.Spot is not null)
            .Select(one => new Sign(one.Spot!, one.Status, one.Text))
            .OrderBy(sign => sign.Status.Rank)
            .DistinctBy(sign => sign.Spot)
            .GroupBy(sign => sign.Spot.Plate)
            .OrderBy(plate => plate.Key, StringComparer.Ordinal)
            .ToList();
        if (plates.Count == 0)
        {
            throw new MsToolsException(
                "No spectrum has a Spot such as B7 in its Metadata. Add it with -Pattern or -SampleSheet."
            );
        }

        var unplaced = all.Count(one => one.Spot is null);
        var isLarge = plates.SelectMany(plate => plate).Any(sign => sign.Spot is { Row: >= 8 } or { Column: >= 12 });
        var columns = plates.Count > 1 && !isLarge ? 2 : 1;
        return new("Plate", [.. plates.Take(MostPlates).Select(PanelOf)])
        {
            Columns = columns,
            Width =
                isLarge ? 640
                : columns == 1 ? 480
                : Figure.UsualWidth,
            PanelHeight = isLarge ? 336 : 216,
            Caption =
                "A spot that was shot several times shows its best answer."
                + (unplaced > 0 ? $" {Words.Spectra(unplaced)} without a Spot are left out." : "")
                + Words.FirstOf(Math.Min(plates.Count, MostPlates), plates.Count, "plates"),
        };
    }

    private static Panel PanelOf(IGrouping<string, Sign> plate)
    {
        var (lastRow, lastColumn) = (plate.Max(sign => sign.Spot.Row), plate.Max(sign => sign.Spot.Column));
        var (rows, columns) = Array.Find(Formats, format => lastRow < format.Rows && lastColumn < format.Columns);
        (rows, columns) =
            (rows, columns) == Formats[^1]
                ? (Math.Max(16, lastRow + 1), Math.Max(24, lastColumn + 1))
                : (rows, columns);
        var empty =
            from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(0, columns)
            select ((double)column, (double)-row);
        Mark[] marks =
        [
            Dots.At(empty.Except(plate.Select(sign => sign.Place))) with
            {
                Colour = Colour.Grey.Shade(0.5),
                Size = 4,
            },
            .. plate
                .GroupBy(sign => sign.Status)
                .Select(alike =>
                    Dots.At(alike.Select(sign => sign.Place)) with
                    {
                        Colour = alike.Key.Colour,
                        Symbol = alike.Key.Symbol,
                        Legend = alike.Key.Name,
                        Size = rows > 8 ? 11 : 15,
                        Names = [.. alike.Select(sign => $"{sign.Spot.Name}, {Words.Short(sign.Text, 120)}")],
                    }
                ),
        ];
        var x = Categories.Across("Column", [.. Enumerable.Range(1, columns).Select(Words.Whole)], pitch: 24);
        var y = Categories.Down("Row", [.. Enumerable.Range(0, rows).Select(row => $"{(char)('A' + row)}")], pitch: 20);
        return new(x, y, marks) { Title = plate.Key.Length == 0 ? null : Words.Short(plate.Key, 48) };
    }

    private sealed record Sign(PlateSpot Spot, SpotStatus Status, string Text)
    {
        public (double X, double Y) Place => (Spot.Column, -Spot.Row);
    }
}
