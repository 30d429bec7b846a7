namespace MsTools.Core.Steps;

/// <summary>Lists the peaks of a spectrum with their widths.</summary>
public static class PeakRows
{
    /// <summary>The peaks that have been found, or else those of the default method.</summary>
    public static IEnumerable<SpectrumPeak> Of(Spectrum spectrum)
    {
        var peaks = (spectrum.HasPeakList ? spectrum : PeakSearch.Revised(new ValleyPeaks(), spectrum)).Peaks;
        return peaks.Select(peak => new SpectrumPeak(spectrum, peak, WidthOf(peak, spectrum)));
    }

    /// <summary>
    /// The full width halfway between the apex and the lower of the two bounds. Where a neighbour keeps one flank from
    /// falling so far, the other counts twice.
    /// </summary>
    public static double? WidthOf(Peak peak, Spectrum spectrum)
    {
        var inside = Profile.Between(spectrum.Mz.AsSpan(), peak.LowerMz, peak.UpperMz);
        var mz = spectrum.Mz.AsSpan()[inside];
        var intensity = spectrum.Intensity.AsSpan()[inside];
        if (spectrum.IsCentroided || mz.Length < 3)
        {
            return null;
        }

        var apex = Math.Min(Profile.FirstAtOrAbove(mz, peak.Mz), mz.Length - 1);
        var level = (intensity[apex] + Math.Min(intensity[0], intensity[^1])) / 2;
        var before = mz[apex] - Crossing(mz, intensity, apex, -1, level);
        var after = Crossing(mz, intensity, apex, 1, level) - mz[apex];
        var width = (before ?? after) + (after ?? before);
        return width > 0 ? width : null;
    }

    private static double? Crossing(
        ReadOnlySpan<double> mz,
        ReadOnlySpan<double> intensity,
        int apex,
        int direction,
        double level
    )
    {
        for (var i = apex; (uint)(i + direction) < (uint)mz.Length && intensity[apex] > level; i += direction)
        {
            var next = i + direction;
            if (intensity[next] < level)
            {
                return double.Lerp(mz[i], mz[next], (intensity[i] - level) / (intensity[i] - intensity[next]));
            }
        }

        return null;
    }
}
