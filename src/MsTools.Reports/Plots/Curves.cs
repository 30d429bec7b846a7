using MsTools.Core.Steps;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Turns spectra into marks and axes.</summary>
public static class Curves
{
    /// <summary>
    /// A line through a profile, thinned without losing a peak, or a stem for each peak of a peak list.
    /// </summary>
    /// <param name="curves">How many curves share the figure.</param>
    public static Line Of(Spectrum spectrum, PlotOptions options, int curves = 1)
    {
        var shown = Shown(spectrum.Mz, options);
        var mz = spectrum.Mz.AsSpan()[shown];
        var points = options.PointsInEachOf(curves);
        var line = spectrum.IsCentroided
            ? Line.Stems(mz.ToArray().Zip(spectrum.Intensity.AsSpan()[shown].ToArray()))
            : Thinning.Of(
                mz,
                spectrum.Intensity.AsSpan()[shown],
                points,
                mz.Length > points ? PeaksOf(spectrum).Select(peak => peak.Mz) : null
            );
        return line with { Name = spectrum.Name, Colour = Colour.Blue };
    }

    /// <summary>A straight line along each DSA segment.</summary>
    internal static Line Of(IEnumerable<SpectrumSegment> segments, PlotOptions options)
    {
        SpectrumSegment[] shown =
        [
            .. segments.Where(segment =>
                !(segment.UpperMz < options.Range?.Minimum || segment.LowerMz > options.Range?.Maximum)
            ),
        ];
        (double X, double Y)[] corners =
        [
            .. shown
                .SelectMany(one => new[] { (one.LowerMz, one.StartIntensity), (one.UpperMz, one.EndIntensity) })
                .Distinct(),
        ];
        return Line.Pieces([corners]) with { Colour = Colour.Vermilion };
    }

    /// <summary>Gives the panels the same y axis, so that their heights can be compared.</summary>
    internal static Panel[] OnOneScale(Panel[] panels)
    {
        var (low, high) = panels[0].Y.RangeOf(panels.SelectMany(panel => panel.Marks).Select(mark => mark.Y));
        return Array.ConvertAll(panels, panel =>
            panel with
            {
                Y = panel.Y with
                {
                    Minimum = low,
                    Maximum = high,
                    Zoom = panel.Y.Zoom == AxisZoom.Fit ? AxisZoom.FitTogether : panel.Y.Zoom,
                },
            }
        );
    }

    /// <summary>The height of each of so many panels, one below the other.</summary>
    internal static int HeightOfEach(int panels) => Math.Clamp(440 / panels, 130, 320);

    /// <summary>A dot and a label on each peak that the spectrum lists.</summary>
    public static IEnumerable<Mark> PeakMarks(Spectrum spectrum, PlotOptions options)
    {
        Peak[] peaks = [.. spectrum.Peaks.Where(peak => options.Shows(peak.Mz))];
        if (!spectrum.IsCentroided && peaks.Length > 0)
        {
            yield return Dots.At(peaks.Select(peak => (peak.Mz, peak.Intensity))) with
            {
                Colour = Colour.Vermilion,
                Size = 4.5,
                Names =
                [
                    .. peaks.Select(peak =>
                        peak.SignalToNoise is { } ratio ? $"Signal to noise {Words.Number(ratio)}" : "Peak"
                    ),
                ],
            };
        }

        yield return MzLabels(peaks.Select(peak => (peak.Mz, peak.Intensity)), options.Top ?? 20);
    }

    /// <summary>The masses of the tips, those furthest from zero first.</summary>
    internal static Labels MzLabels(IEnumerable<(double Mz, double Height)> tips, int most) =>
        Labels.At(
            tips.OrderByDescending(tip => Math.Abs(tip.Height)).Select(tip => (tip.Mz, tip.Height, Words.Mz(tip.Mz)))
        ) with
        {
            Most = most,
        };

    /// <summary>With its own peaks, or else those that Find-SpectrumPeak would find.</summary>
    internal static Spectrum WithPeaks(Spectrum spectrum) =>
        spectrum.HasPeakList ? spectrum : new ValleyPeaks().Apply(spectrum);

    internal static ValueList<Peak> PeaksOf(Spectrum spectrum) => WithPeaks(spectrum).Peaks;

    /// <summary>
    /// Each row as a spectrum: a profile if the columns are the points of one, and otherwise a peak list.
    /// </summary>
    internal static Spectrum[] RowsOf(FeatureTable table)
    {
        double[] mz =
        [
            .. table.Columns.Select(column =>
                column.Mz
                ?? throw new MsToolsException(
                    $"The column '{column.Name}' is not a mass, so the rows cannot be drawn along m/z. "
                        + "Draw a model or a clustering of the table."
                )
            ),
        ];
        var isCentroided = !table.IsFromSpectra || table.Columns.Any(column => column.Presence is not null);
        return
        [
            .. table.Rows.Select(row => new Spectrum(row.Name, mz, row.Values, isCentroided)
            {
                Class = row.Class,
                Sample = row.Sample,
                Metadata = row.Metadata,
            }),
        ];
    }

    /// <summary>How far the line gets from zero, or 1 if it never leaves it.</summary>
    internal static double HeightOf(Line line)
    {
        var (low, high) = Interval.Of([line.Y]);
        var height = Math.Max(-low, high);
        return height > 0 ? height : 1;
    }

    internal static Range Shown(Series mz, PlotOptions options) =>
        options.Range is { } range ? Profile.Between(mz.AsSpan(), range.Minimum, range.Maximum) : Range.All;

    public static Axis MzAxis(PlotOptions options) =>
        Axis.Mz with
        {
            Minimum = Finite(options.Range?.Minimum),
            Maximum = Finite(options.Range?.Maximum),
        };

    /// <summary>Intensity has no physical unit, unless standardizing gave it that of the local spread.</summary>
    public static Axis IntensityAxis(params IEnumerable<Spectrum> spectra) =>
        new(spectra.All(IsStandardized) ? "Standardized intensity (IQR)" : "Intensity (a.u.)")
        {
            Zoom = AxisZoom.Fit,
            RoomBelow = 0.02,
            RoomAbove = 0.14,
        };

    internal static bool IsStandardized(Spectrum spectrum) =>
        spectrum
            .Recipe.Steps.LastOrDefault(step =>
                step.Request is Standardization or Normalization or Transformation or Quantization
            )
            ?.Request is Standardization;

    private static double? Finite(double? value) =>
        value is { } number && Math.Abs(number) < double.MaxValue ? number : null;
}
