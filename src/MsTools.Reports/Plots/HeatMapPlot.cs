using MsTools.Core.Discovery;
using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>A table's rows against its peaks, both ordered by clustering, with a strip for the classes.</summary>
public static class HeatMapPlot
{
    private const int UsualColumns = 60;
    private const int MostRows = 700;
    private const double Deviations = 2;

    // Each colour of the palette, in so many strengths, tells the classes of the strip apart.
    private static readonly double[] Strengths = [1, 0.55, 0.25];

    public static Figure Of(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var hadPeaks = spectra.All(spectrum => spectrum.HasPeakList);
        var found = hadPeaks
            ? spectra
            : RecipeRunner.Run([StepCatalog.Entry(new ValleyPeaks())], spectra, options.Work).Passed();
        var figure = Of(FeatureTables.Of(found, StepCatalog.Entry(new PeakClasses()), options.Work), options);
        return hadPeaks
            ? figure
            : figure with
            {
                Caption = $"{figure.Caption} The peaks are those of Find-SpectrumPeak on its defaults.",
            };
    }

    public static Figure Of(FeatureTable table, PlotOptions options)
    {
        if (table.Rows.Count == 0 || table.Columns.Count == 0)
        {
            throw options.NothingToShow();
        }

        var map = ClusteredTable.Of(table, MostRows, options.Top ?? UsualColumns, options.Work);
        var (rows, columns) = (map.Rows.Length, map.Columns.Length);
        var height = Math.Clamp(Categories.LineHeight * rows, 160, MostRows);
        var strip = 0.03 * columns;
        var x = Categories.Across(
            map.Columns.All(column => column.Mz is not null) ? "m/z" : "Feature",
            Words.Short([.. map.Columns.Select(column => column.Mz is { } mz ? Words.Mz(mz) : column.Name)], 20),
            800.0 / columns
        );
        var y = RowAxis(map.Rows, (double)height / rows, options);
        Mark[] marks =
        [
            new Raster([-0.5, columns - 0.5], [0.5 - rows, 0.5], Shades(map.Values))
            {
                Colour = Colour.Blue,
                Names = [.. map.Rows.Select(row => $"{row.Name} ({row.Class ?? "none"})")],
            },
            .. ClassStrip(map.Rows, -0.5 - 1.3 * strip, -0.5 - 0.3 * strip),
        ];
        return new("Heat map", [new(x with { Minimum = -0.5 - 1.5 * strip }, y, marks)])
        {
            Width = 1060,
            PanelHeight = height,
            Scale = new("Within each column", "lowest", "2 standard deviations over the mean", Colour.Blue),
            Caption =
                $"Rows and columns are ordered by Ward's clustering. The strip shows the {options.ColorBy ?? "class"}."
                + Words.FirstOf(columns, table.Columns.Count, "most varying features")
                + (
                    rows < table.Rows.Count
                        ? $" It shows {Words.Whole(rows)} of {Words.Count(table.Rows.Count, "row")}, taken at even "
                            + "steps."
                        : ""
                ),
        };
    }

    /// <summary>
    /// Where the rows are too many to name, it names the stretches of one class, which colour alone cannot tell apart.
    /// </summary>
    private static Axis RowAxis(FeatureRow[] rows, double pitch, PlotOptions options)
    {
        var named = Categories.Down("Spectrum", Words.Short([.. rows.Select(row => row.Name)], 24), pitch);
        var groups = new Groups(rows.Select(row => row.Class));
        Tick[] stretches =
        [
            .. Stretch
                .Of(rows.Select(row => row.Class))
                .Where(stretch => stretch.Size * pitch >= Lettering.TickSize + 1)
                .Select(stretch => new Tick(-stretch.Middle, groups.ShortName(stretch.Value))),
        ];
        return named.Ticks!.Count == rows.Length || stretches.Length < 2
            ? named
            : Categories.Down($"Spectra, with their {options.ColorBy ?? "class"}", rows.Length, stretches, pitch) with
            {
                Names = named.Names,
            };
    }

    /// <summary>A column is white at its lowest, so that a peak which most rows lack leaves them blank.</summary>
    private static byte[][] Shades(double[][] values)
    {
        double[] lowest = [.. values[0].Select((_, column) => Math.Max(-Deviations, values.Min(row => row[column])))];
        byte ShadeOf(double value, int column) =>
            (byte)Math.Round(255 * Math.Clamp((value - lowest[column]) / (Deviations - lowest[column]), 0, 1));
        return Array.ConvertAll(values, row => row.Select(ShadeOf).ToArray());
    }

    private static IEnumerable<Mark> ClassStrip(FeatureRow[] rows, double left, double right)
    {
        var groups = new Groups(rows.Select(row => row.Class));
        var hasLegend = groups.Names.Count <= Strengths.Length * Colour.Palette.Count;
        return Stretch
            .Of(rows.Select(row => groups.IndexOf(row.Class)))
            .GroupBy(stretch => stretch.Value, stretch => (left, -stretch.Last - 0.5, right, 0.5 - stretch.First))
            .OrderBy(boxes => boxes.Key)
            .Select(boxes =>
                Area.Boxes(boxes) with
                {
                    Colour = Colour.Of(boxes.Key).Shade(Strengths[boxes.Key / Colour.Palette.Count % Strengths.Length]),
                    Legend = hasLegend ? groups.ShortName(groups.Names[boxes.Key]) : null,
                }
            );
    }
}
