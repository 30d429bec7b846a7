namespace MsTools.Core.Steps;

/// <summary>A strong peak that alignment can hold on to.</summary>
/// <param name="Reach">How far a known mass may lie from it after alignment and still be this peak, in daltons.</param>
internal readonly record struct Landmark(double Mz, double Reach);

internal static class Landmarks
{
    private const int Most = 100;

    // A peak list does not say how wide its peaks were. This is the usual scatter of a linear instrument.
    private const double ReachInPeakList = 600e-6;

    /// <summary>
    /// The strongest peaks, by ascending mass. They are searched anew: the noise in a lenient search would match by
    /// chance.
    /// </summary>
    public static Landmark[] Of(Spectrum spectrum) =>
        [
            .. new ValleyPeaks()
                .Apply(spectrum)
                .Peaks.Where(peak => peak.Mz > 0)
                .OrderByDescending(peak => peak.SignalToNoise)
                .ThenByDescending(peak => peak.Intensity)
                .Take(Most)
                .Select(peak =>
                    spectrum.IsCentroided ? new(peak.Mz, ReachInPeakList * peak.Mz) : Locate(spectrum, peak)
                )
                .OrderBy(mark => mark.Mz),
        ];

    private static Landmark Locate(Spectrum spectrum, Peak peak)
    {
        var intensity = spectrum.Intensity.AsSpan();
        var apex = Math.Min(Profile.FirstAtOrAbove(spectrum.Mz.AsSpan(), peak.Mz), intensity.Length - 1);
        var half = intensity[apex] - Math.Max(0, peak.ValleyDepth) / 2;
        var reach = Math.Max(
            1,
            (PeakWidth.Reach(intensity, apex, -1, half) + PeakWidth.Reach(intensity, apex, 1, half)) / 2
        );
        return new(
            MzAt(spectrum.Mz, apex + Vertex(intensity, apex)),
            (MzAt(spectrum.Mz, apex + reach) - MzAt(spectrum.Mz, apex - reach)) / 2
        );
    }

    /// <summary>
    /// Where between the points the maximum lies, by a parabola. A centroid would be drawn into the peak's tail, and so
    /// away from where tables of masses put it.
    /// </summary>
    private static double Vertex(ReadOnlySpan<double> intensity, int apex)
    {
        var rise = intensity[apex] - intensity[Math.Max(0, apex - 1)];
        var fall = intensity[apex] - intensity[Math.Min(intensity.Length - 1, apex + 1)];
        return rise >= 0 && fall >= 0 && rise + fall > 0 ? (rise - fall) / (rise + fall) / 2 : 0;
    }

    private static double MzAt(Series mz, double position)
    {
        var before = Math.Clamp((int)position, 0, mz.Length - 1);
        return double.Lerp(mz[before], mz[Math.Min(before + 1, mz.Length - 1)], Math.Clamp(position - before, 0, 1));
    }
}
