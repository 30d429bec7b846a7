using System.Runtime.CompilerServices;

namespace MsTools;

/// <summary>
/// Some exporters leave out the points of a profile that are zero. What is left has neighbours that lie far apart, so
/// a window of points means nothing until the zeros are back.
/// </summary>
internal static class OmittedZeros
{
    private const int StepsInBlock = 32;
    private const int MostPoints = 20_000_000;

    // In steps of the axis. Rounding the masses can double a step, and does no more.
    private const double ShortestGap = 1.75;
    private const double ShortestSureGap = 4;

    private const double LeastShareInGaps = 0.25;
    private const double HighestEdge = 0.05;

    private static readonly ConditionalWeakTable<Series, int[]> GapsOfAxis = [];

    /// <summary>Whether the profile has wide gaps, and has come down to about zero where they begin.</summary>
    public static bool AreIn(Series mz, Series intensity)
    {
        var gaps = GapsOfAxis.GetValue(mz, axis => WideGaps(axis.AsSpan()));
        if (gaps.Length == 0)
        {
            return false;
        }

        var highest = HighestEdge * intensity.Max();
        var low = gaps.Count(gap => Math.Abs(intensity[gap]) <= highest && Math.Abs(intensity[gap + 1]) <= highest);
        return 2 * low > gaps.Length;
    }

    /// <summary>The points with zeros in their gaps, at the spacing of the points around.</summary>
    /// <param name="margin">How many zeros to add beyond each end at which the profile has come down.</param>
    public static Points Restore(Series mz, Series intensity, int margin = 0)
    {
        var steps = UsualSteps(mz.AsSpan());
        var highestEdge = HighestEdge * intensity.Max();
        var before = intensity[0] <= highestEdge ? margin : 0;
        var after = intensity[^1] <= highestEdge ? margin : 0;
        List<double> masses = [.. Enumerable.Range(-before, before).Select(offset => mz[0] + offset * steps[0])];
        List<double> values = [.. new double[before]];
        for (var i = 0; i < mz.Length; i++)
        {
            masses.Add(mz[i]);
            values.Add(intensity[i]);
            var step = steps[Math.Min(i / StepsInBlock, steps.Length - 1)];
            var gap = i + 1 < mz.Length ? mz[i + 1] - mz[i] : (after + 1) * step;
            var parts = gap >= ShortestGap * step && step > 0 ? Math.Round(gap / step) : 1;
            if (masses.Count + parts > MostPoints)
            {
                throw new MsToolsException(
                    ErrorKind.LimitExceeded,
                    "Its zeros were left out on export, and this step cannot work across gaps so wide. "
                        + "Export it with its zeros, or use ConvertTo-BinnedSpectrum first."
                );
            }

            for (var part = 1; part < parts; part++)
            {
                masses.Add(mz[i] + gap * part / parts);
                values.Add(0);
            }
        }

        return Points.Checked([.. masses], [.. values]);
    }

    /// <summary>The points after which a wide gap begins. None unless they take up much of the axis.</summary>
    private static int[] WideGaps(ReadOnlySpan<double> mz)
    {
        if (!HasJumps(mz))
        {
            return [];
        }

        var steps = UsualSteps(mz);
        List<int> gaps = [];
        var inGaps = 0.0;
        for (var i = 0; i + 1 < mz.Length; i++)
        {
            var step = steps[Math.Min(i / StepsInBlock, steps.Length - 1)];
            if (step > 0 && mz[i + 1] - mz[i] >= ShortestSureGap * step)
            {
                gaps.Add(i);
                inGaps += mz[i + 1] - mz[i];
            }
        }

        // One gap is more likely a range that was cut out.
        return gaps.Count > 1 && inGaps >= LeastShareInGaps * (mz[^1] - mz[0]) ? [.. gaps] : [];
    }

    // One quick pass clears the ordinary axis.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasJumps(ReadOnlySpan<double> mz)
    {
        var jumps = 0;
        for (var i = 2; i < mz.Length; i++)
        {
            jumps += mz[i] - mz[i - 1] >= ShortestSureGap * (mz[i - 1] - mz[i - 2]) ? 1 : 0;
        }

        return jumps > 1;
    }

    /// <summary>The digitizer's step in each block of points: the lower quartile, which gaps do not reach.</summary>
    private static double[] UsualSteps(ReadOnlySpan<double> mz)
    {
        var usual = new double[Math.Max(1, (mz.Length - 1) / StepsInBlock)];
        Span<double> steps = stackalloc double[Math.Min(StepsInBlock, mz.Length - 1)];
        for (var block = 0; block < usual.Length; block++)
        {
            for (var i = 0; i < steps.Length; i++)
            {
                steps[i] = mz[block * StepsInBlock + i + 1] - mz[block * StepsInBlock + i];
            }

            steps.Sort();
            usual[block] = steps[steps.Length / 4];
        }

        return usual;
    }
}
