using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures that give each spectrum a row, from the top.</summary>
public static class StackPlots
{
    private const int MostGelRows = 600;
    private const int MostNamedGelRows = 40;
    private const int MostGelColumns = 6000;
    private const int MostGelCells = 1_500_000;
    private const int PeakListColumns = 600;

    public static Figure Stack(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var groups = new Groups(spectra.Select(spectrum => spectrum.Class));
        var isGrouped = options.ColorBy is not null || (groups.Names.Count > 1 && groups.Names.Count < spectra.Count);
        var height = Math.Clamp(60 * spectra.Count, 260, 900);
        var lines = options.Work.Map("Drawing spectra", spectra.Count, row =>
        {
            var line = Curves.Of(spectra[row], options, spectra.Count);
            var scale = 0.92 / Curves.HeightOf(line);
            line = line with { Y = Array.ConvertAll(line.Y, y => scale * y - row), Width = 0.8 };
            return isGrouped ? groups.Style(line, spectra[row].Class) : line;
        });
        var names = Words.Short([.. spectra.Select(spectrum => spectrum.Name)]);
        var y = Categories.Down("Relative intensity", names, (double)height / spectra.Count) with
        {
            Minimum = null,
            Maximum = 1,
            RoomBelow = 0.01,
            Zoom = AxisZoom.Fixed,
        };
        return new(
            SpectrumPlots.TitleOf(spectra),
            [new(Curves.MzAxis(options), y, [Categories.Rules(spectra.Count, SpanOf(spectra, options)), .. lines])]
        )
        {
            PanelHeight = height,
            Caption = "Each curve is scaled to its own highest point.",
        };
    }

    public static Figure Gel(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var groups = new Groups(spectra.Select(spectrum => spectrum.Class));
        Spectrum[] sorted = [.. spectra.OrderBy(spectrum => groups.IndexOf(spectrum.Class))];
        var rows = sorted.Chunk((sorted.Length + MostGelRows - 1) / MostGelRows).ToArray();
        var span = SpanOf(spectra, options);
        var columns = spectra.All(spectrum => spectrum.IsCentroided)
            ? PeakListColumns
            : Math.Min(MostGelColumns, MostGelCells / rows.Length);
        var height = Math.Clamp(24 * sorted.Length, 160, MostGelRows);
        var shades = options.Work.Map("Drawing spectra", rows.Length, row => ShadesOf(rows[row], span, columns));
        var classes = sorted.Index().GroupBy(row => row.Item.Class, row => (double)-row.Index).ToArray();
        Mark[] marks =
        [
            new Raster([span.Low, span.High], [0.5 - rows.Length * rows[0].Length, 0.5], shades)
            {
                Names = [.. rows.Select(row => string.Join(", ", row.Take(3)))],
            },
            Line.Pieces(
                classes.Skip(1).Select(one => new[] { (span.Low, one.First() + 0.5), (span.High, one.First() + 0.5) })
            ) with
            {
                Colour = Colour.Vermilion,
                Width = groups.FitColours ? 1 : 0.4,
            },
        ];
        var pitch = (double)height / sorted.Length;
        var y = Categories.Down("Spectrum", Words.Short([.. sorted.Select(spectrum => spectrum.Name)]), pitch);
        if (sorted.Length > MostNamedGelRows && classes.Length > 1)
        {
            y = Categories.Down(
                $"Spectra, by {options.ColorBy ?? "class"}",
                sorted.Length,
                classes.Select(one => new Tick(one.Average(), groups.ShortName(one.Key))),
                pitch
            ) with
            {
                Names = y.Names,
            };
        }

        return new(
            $"Gel view of {SpectrumPlots.TitleOf(spectra)}",
            [new(Axis.Between("m/z", span.Low, span.High), y, marks)]
        )
        {
            PanelHeight = height,
            Scale = new("Relative intensity (square-root scale)", "0%", "100%", Colour.Ink),
            Caption =
                "Each spectrum is shaded from its own floor to its highest point."
                + (rows[0].Length > 1 ? $" A row shows the highest of {Words.Spectra(rows[0].Length)}." : "")
                + (classes.Length > 1 ? " Lines part the groups." : ""),
        };
    }

    private static Interval SpanOf(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        double[] EndsOf(Spectrum one) =>
            one.Mz.AsSpan()[Curves.Shown(one.Mz, options)] is { IsEmpty: false } mz ? [mz[0], mz[^1]] : [];
        double[][] ends = [.. spectra.Select(EndsOf)];
        return Array.Exists(ends, pair => pair.Length > 0)
            ? (Curves.MzAxis(options) with { RoomBelow = 0.002, RoomAbove = 0.002 }).RangeOf(ends)
            : throw options.NothingToShow();
    }

    /// <summary>Each cell takes the highest point in it, so the narrowest peak keeps its full shade.</summary>
    private static byte[] ShadesOf(Spectrum[] spectra, Interval span, int columns)
    {
        var shades = new byte[columns];
        int CellOf(double mz) => Math.Min(columns - 1, (int)(span.ShareOf(mz) * columns));
        foreach (var spectrum in spectra)
        {
            var inside = Profile.Between(spectrum.Mz.AsSpan(), span.Low, span.High);
            var mz = spectrum.Mz.AsSpan()[inside];
            var intensity = spectrum.Intensity.AsSpan()[inside].ToArray();
            var (low, top) = Interval.Of([intensity]);
            var scale = new Interval(spectrum.IsCentroided ? 0 : Math.Max(0, low), top);
            for (var i = 0; i < mz.Length && scale.Length > 0; i++)
            {
                // Where a profile's points lie wider apart than the cells, each covers those halfway to its neighbours.
                var reach = spectrum.IsCentroided ? 0 : 1;
                var first = CellOf((mz[i] + mz[Math.Max(0, i - reach)]) / 2);
                var last = CellOf((mz[i] + mz[Math.Min(mz.Length - 1, i + reach)]) / 2);
                var shade = (byte)Math.Round(255 * Math.Sqrt(Math.Max(0, scale.ShareOf(intensity[i]))));
                for (var cell = first; cell <= last; cell++)
                {
                    shades[cell] = Math.Max(shades[cell], shade);
                }
            }
        }

        return shades;
    }
}
