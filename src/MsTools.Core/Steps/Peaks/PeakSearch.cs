using System.Runtime.CompilerServices;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>What the methods of finding peaks share.</summary>
internal static class PeakSearch
{
    // Room for the window of a peak that the first or the last point belongs to.
    private const int ZerosAtEnds = 256;
    private const double LargestShift = 0.005;

    /// <summary>See <see cref="IPeakMethod"/>.</summary>
    public static Spectrum Revised(IPeakMethod method, Spectrum spectrum)
    {
        var found = method.Apply(spectrum.WithZeros(ZerosAtEnds));
        var peaks = found.Peaks;
        if (!spectrum.IsCentroided && !method.HasThreshold() && spectrum.Origin.Signal is { } signal)
        {
            peaks =
            [
                .. signal.Select(summit => HighestOn(summit, found)).OfType<Peak>().Distinct().OrderBy(peak => peak.Mz),
            ];
        }

        return spectrum with
        {
            Peaks = peaks,
            HasPeakList = true,
            Noise = found.Noise,
        };
    }

    /// <summary>The peaks that have been found, or else those of the valley method.</summary>
    public static ValueList<Peak> FoundOrUsual(Spectrum spectrum) =>
        (spectrum.HasPeakList ? spectrum : new ValleyPeaks().Apply(spectrum)).Peaks;

    /// <summary>
    /// A peak list has its peaks already. Settings for a search would be ignored, so they are refused.
    /// </summary>
    public static Spectrum OfPeakList(Spectrum peakList, bool hasSettings)
    {
        if (hasSettings)
        {
            Require.Profile(peakList, "Searching for peaks with a window or a threshold");
        }

        return peakList;
    }

    /// <summary>
    /// The spectrum with its peaks. A level of noise among zeros is not kept, lest it pass for that of denoising.
    /// </summary>
    public static Spectrum Found(Spectrum spectrum, List<Peak> peaks, double noise) =>
        spectrum with
        {
            Peaks = [.. peaks],
            HasPeakList = true,
            Noise = spectrum.Noise ?? (LocalNoise.IsLargelyZero(spectrum) ? null : noise),
        };

    public static Peak Measure(Spectrum spectrum, int lower, int apex, int upper, double signal, double noise)
    {
        var mz = spectrum.Mz.AsSpan();
        var intensity = spectrum.Intensity.AsSpan();
        return new(mz[apex], intensity[apex])
        {
            LowerMz = mz[lower],
            UpperMz = mz[upper],
            Area = Profile.Area(mz[lower..(upper + 1)], intensity[lower..(upper + 1)]),
            ValleyDepth = intensity[apex] - Math.Max(intensity[lower], intensity[upper]),
            SignalToNoise = noise > 0 && double.IsFinite(signal / noise) ? signal / noise : null,
        };
    }

    /// <summary>The lowest point on each side of an apex, within reach and short of the neighbouring apexes.</summary>
    public static (int Lower, int Upper) Bounds(ReadOnlySpan<double> values, List<int> apexes, int index, int reach)
    {
        var apex = apexes[index];
        var first = Math.Max(apex - reach, index > 0 ? apexes[index - 1] : 0);
        var last = Math.Min(apex + reach, index + 1 < apexes.Count ? apexes[index + 1] : values.Length - 1);
        return (Lowest(values, apex, first), Lowest(values, apex, last));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Lowest(ReadOnlySpan<double> values, int from, int to)
    {
        var lowest = from;
        var level = values[from];
        var direction = Math.Sign(to - from);
        for (var i = from; i != to; )
        {
            i += direction;
            // A branch here would be a coin toss on noise.
            lowest += (i - lowest) & (values[i] < level ? -1 : 0);
            level = double.MinNative(values[i], level);
        }

        return lowest;
    }

    // Binning and aligning have moved the peak since the raw counts were judged.
    private static Peak? HighestOn(MassRange summit, Spectrum spectrum)
    {
        if (spectrum.Peaks.Count == 0)
        {
            return null;
        }

        var mz = spectrum.Mz.AsSpan();
        var next = Math.Clamp(Profile.FirstAtOrAbove(mz, summit.Minimum), 1, mz.Length - 1);
        var slack = 2 * (mz[next] - mz[next - 1]);
        Peak? Within(double reach) =>
            spectrum
                .Peaks.Where(peak => peak.Mz >= summit.Minimum - reach && peak.Mz <= summit.Maximum + reach)
                .MaxBy(peak => peak.Intensity);
        return Within(slack)
            ?? (spectrum.Alignment is null ? null : Within(slack + LargestShift * Math.Abs(summit.Maximum)));
    }
}
