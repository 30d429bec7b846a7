using System.Runtime.CompilerServices;
using MsTools.Core.Steps;

namespace MsTools.Core.Learning;

/// <summary>
/// The second half of a library's score. Close relatives have the same peaks, and differ only in how high those are.
/// </summary>
/// <param name="Power">Brings the heights back to the scale on which they were measured.</param>
/// <param name="MinimumCosine">The cosine that scores one half, against an entry whose own spectra agree well.</param>
internal sealed record HeightAgreement(int Power, double MinimumCosine)
{
    // About 19 of 20 spectra of a class fall short of its consensus by less than so many times the median.
    private const double ScattersAllowed = 4;
    private const double MostAllowedByScatter = 0.5;

    // A steeper loss towards one end is another sample, not another laser setting.
    private const double SteepestTilt = 3;

    public static HeightAgreement For(Recipe recipe, double minimumCosine) =>
        new(recipe.Steps.Any(step => step.Request is Transformation) ? 2 : 1, minimumCosine);

    /// <summary>
    /// The cosine of the heights of all peaks, paired or not, once the query has the entry's tilt along the mass axis.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cosine(WeightedPeaks query, WeightedPeaks entry, ReadOnlySpan<PeakPair> pairs)
    {
        var tilt = Tilt(query, entry, pairs);
        var (product, ownSquares, otherSquares) = (0.0, 0.0, 0.0);
        for (int i = 0, next = 0; i < query.Mz.Length; i++)
        {
            var height = Restored(query.Intensity[i]) * Math.Exp(-tilt * query.LogMz[i]);
            var trust = 1.0;
            if (next < pairs.Length && pairs[next].Query == i)
            {
                var partner = pairs[next++].Entry;
                trust = entry.Trust[partner];
                product += trust * height * Restored(entry.Intensity[partner]);
            }

            ownSquares += trust * height * height;
        }

        for (var i = 0; i < entry.Mz.Length; i++)
        {
            otherSquares += entry.Trust[i] * Restored(entry.Intensity[i]) * Restored(entry.Intensity[i]);
        }

        return product > 0 ? Math.Min(1, product / Math.Sqrt(ownSquares) / Math.Sqrt(otherSquares)) : 0;
    }

    public double Restored(double height) => Power == 1 ? height : height * height;

    /// <summary>Falls from 1 to 0 with the cosine, and is one half at the least that the entry allows.</summary>
    /// <param name="scatter">The median of one minus the cosine among the entry's own spectra.</param>
    public double Score(double cosine, double scatter)
    {
        var allowed = Math.Max(1 - MinimumCosine, Math.Min(ScattersAllowed * scatter, MostAllowedByScatter));
        var excess = allowed == 1 ? 0 : (1 - cosine) * (1 - allowed) / (cosine * allowed);
        return 1 / (1 + excess * excess * excess);
    }

    /// <summary>
    /// Spots and instruments favour light or heavy ions. This is the slope of the log ratio of heights against log
    /// mass.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Tilt(WeightedPeaks query, WeightedPeaks entry, ReadOnlySpan<PeakPair> pairs)
    {
        double total = 0,
            x = 0,
            y = 0,
            xx = 0,
            xy = 0;
        foreach (var pair in pairs)
        {
            var trust = entry.Trust[pair.Entry];
            var mass = query.LogMz[pair.Query];
            var ratio = Power * Math.Log(query.Intensity[pair.Query] / entry.Intensity[pair.Entry]);
            total += trust;
            x += trust * mass;
            y += trust * ratio;
            xx += trust * mass * mass;
            xy += trust * mass * ratio;
        }

        var spread = total * xx - x * x;
        return spread > 1e-9 * total * total
            ? Math.Clamp((total * xy - x * y) / spread, -SteepestTilt, SteepestTilt)
            : 0;
    }
}
