using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Finds the maxima that pass the local noise and have a large enough area, as PROcess's isPeak does (Li et al. 2005).
/// </summary>
[Step("ShapePeaks", "Find-SpectrumPeak -Method Shape")]
public sealed record ShapePeaks(
    int? HalfWindow = null,
    double? SignalToNoise = null,
    int? SmoothingHalfWindow = null,
    double MinimumIntensity = 0,
    MassTolerance? Tolerance = null,
    double AreaRatio = ShapePeaks.UsualAreaRatio
) : IPeakMethod
{
    public const double UsualAreaRatio = 0.2;

    private const double UsualSignalToNoise = 2;
    private static readonly MassTolerance UsualTolerance = new(0.3, MassUnit.Percent);

    public int? HalfWindow { get; } = Require.InRange(HalfWindow, 1, Window.Longest);

    public double? SignalToNoise { get; } = Require.InRange(SignalToNoise, 0, 1e6);

    public int? SmoothingHalfWindow { get; } = Require.InRange(SmoothingHalfWindow, 0, Window.Longest);

    public double MinimumIntensity { get; } = Require.InRange(MinimumIntensity, 0, double.MaxValue);

    public double AreaRatio { get; } = Require.InRange(AreaRatio, 0, 1);

    public bool HasThreshold() => SignalToNoise is not null || MinimumIntensity > 0;

    public Spectrum Apply(Spectrum spectrum)
    {
        if (spectrum.IsCentroided)
        {
            return PeakSearch.OfPeakList(spectrum, this != new ShapePeaks());
        }

        if (spectrum.PointCount < 3)
        {
            return PeakSearch.Found(spectrum, [], 0);
        }

        var intensity = spectrum.Intensity.AsSpan();
        var halfWindow = Window.Half(spectrum, HalfWindow, peakWidths: 4);
        var smoothing = Window.Fitting(spectrum, SmoothingHalfWindow, nameof(SmoothingHalfWindow))
            ?? ChosenValues.Note(nameof(SmoothingHalfWindow), PeakWidth.HalfWindow(intensity, 0.4, least: 0));
        ChosenValues.Note(nameof(SignalToNoise), UsualSignalToNoise);
        ChosenValues.Note(nameof(Tolerance), UsualTolerance);
        var smooth = new double[intensity.Length];
        MovingWindow.Mean(intensity, smoothing, smooth);

        var removed = LocalNoise.Removed(spectrum);
        double NoiseAt(int apex) =>
            removed ?? OrderStatistics.Mad(spectrum.Intensity.AsSpan().Slice(apex - halfWindow, 2 * halfWindow + 1));

        var apexes = WindowMaxima.Above(MinimumIntensity, smooth, halfWindow);
        apexes.RemoveAll(apex =>
            apex < halfWindow
            || apex >= smooth.Length - halfWindow
            || smooth[apex] <= (SignalToNoise ?? UsualSignalToNoise) * NoiseAt(apex)
        );
        apexes = WithLargeArea(apexes, spectrum.Mz.AsSpan(), smooth);

        // The method reports the smoothed height.
        var smoothed = spectrum with { Intensity = Series.Own(smooth) };
        List<Peak> peaks =
        [
            .. apexes.Select(
                (apex, i) =>
                {
                    var (lower, upper) = PeakSearch.Bounds(smooth, apexes, i, halfWindow);
                    return PeakSearch.Measure(smoothed, lower, apex, upper, smooth[apex], NoiseAt(apex));
                }
            ),
        ];
        return PeakSearch.Found(spectrum, peaks, LocalNoise.Of(intensity, PeakWidth.Of(intensity)).Typical);
    }

    private List<int> WithLargeArea(List<int> apexes, ReadOnlySpan<double> mz, ReadOnlySpan<double> smooth)
    {
        using var flanks = Scratch.CopyOf(smooth);
        foreach (var apex in apexes)
        {
            flanks.Span[apex] = 0;
        }

        var areas = new double[apexes.Count];
        for (var i = 0; i < areas.Length; i++)
        {
            var centre = mz[apexes[i]];
            var reach = (Tolerance ?? UsualTolerance).At(mz[apexes[i]]);
            areas[i] = TensorPrimitives.Sum<double>(flanks.Span[Profile.Between(mz, centre - reach, centre + reach)]);
        }

        // On an axis coarser than the tolerance no peak has flanks, and the test says nothing.
        var largest = areas.DefaultIfEmpty().Max();
        return largest > 0 ? [.. apexes.Where((_, i) => areas[i] / largest > AreaRatio)] : apexes;
    }
}
