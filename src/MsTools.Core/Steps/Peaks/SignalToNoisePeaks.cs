using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Finds the maxima of a window that exceed a multiple of the noise, as MALDIquant's detectPeaks does.
/// </summary>
[Step("SignalToNoisePeaks", "Find-SpectrumPeak -Method SignalToNoise")]
public sealed record SignalToNoisePeaks(
    int? HalfWindow = null,
    double? SignalToNoise = null,
    NoiseMethod NoiseMethod = NoiseMethod.Mad
) : IPeakMethod
{
    // Noise rides on the floor that removing a baseline leaves, about two levels high. The super smoother measures that
    // floor.
    private const double OverSpread = 5,
        OverFloor = 3;

    public int? HalfWindow { get; } = Require.InRange(HalfWindow, 1, Window.Longest);

    public double? SignalToNoise { get; } = Require.InRange(SignalToNoise, 0, 1e6);

    public bool HasThreshold() => SignalToNoise is not null;

    public Spectrum Apply(Spectrum spectrum)
    {
        if (spectrum.IsCentroided)
        {
            return PeakSearch.OfPeakList(spectrum, this != new SignalToNoisePeaks());
        }

        var intensity = spectrum.Intensity.AsSpan();
        var halfWindow = Window.Half(spectrum, HalfWindow, peakWidths: 1);
        if (spectrum.IsFlat())
        {
            return PeakSearch.Found(spectrum, [], 0);
        }

        var (noiseAt, typical, lowest) = MeasureNoise(spectrum);
        var least = SignalToNoise
            ?? ChosenValues.Note(
                nameof(SignalToNoise),
                NoiseMethod == NoiseMethod.SuperSmoother ? OverFloor : OverSpread
            );
        var apexes = WindowMaxima.Above(least * lowest, intensity, halfWindow);
        apexes.RemoveAll(apex => spectrum.Intensity[apex] <= least * noiseAt(apex));

        List<Peak> peaks = new(apexes.Count);
        for (var i = 0; i < apexes.Count; i++)
        {
            var (lower, upper) = PeakSearch.Bounds(intensity, apexes, i, 2 * halfWindow);
            peaks.Add(PeakSearch.Measure(spectrum, lower, apexes[i], upper, intensity[apexes[i]], noiseAt(apexes[i])));
        }

        return PeakSearch.Found(spectrum, peaks, typical);
    }

    /// <returns>The level at a point, its typical value, and one below which no point need be looked at.</returns>
    private (Func<int, double> At, double Typical, double Lowest) MeasureNoise(Spectrum spectrum)
    {
        var intensity = spectrum.Intensity.AsSpan();
        var removed = LocalNoise.Removed(spectrum);
        if (removed is not null || NoiseMethod == NoiseMethod.Mad)
        {
            var level = removed ?? OrderStatistics.Mad(intensity);
            return (_ => level, level, level);
        }

        var local = LocalNoise.Of(intensity, PeakWidth.Of(intensity));
        if (NoiseMethod == NoiseMethod.Local)
        {
            return (local.At, local.Typical, 0);
        }

        var floor = SuperSmoother.Smooth(spectrum.Mz.AsSpan(), intensity);
        return (index => floor[index], local.Typical, 0);
    }
}
