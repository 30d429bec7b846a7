using System.Runtime.CompilerServices;

namespace MsTools.Core.Formats;

/// <summary>
/// Tells a peak list from a profile where the file does not: a digitizer's steps are even, and the gaps between peaks
/// are not.
/// </summary>
internal static class PeakListSpacing
{
    private const double EvenWithin = 1.25;
    private const double LeastEvenShareOfProfile = 0.6;
    private const double LightestProtein = 500;
    private const double WidestStep = 0.005;
    private const double IsotopeGap = 1.003;

    private static readonly ConditionalWeakTable<Series, object> Judged = [];

    /// <summary>The spectra of a run usually share one axis, which is then judged once.</summary>
    public static bool MatchesAxis(Series axis) => (bool)Judged.GetValue(axis, key => Matches(key.AsSpan()));

    // A hot loop, which counts without branches.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Matches(ReadOnlySpan<double> mz)
    {
        if (mz.Length < 3)
        {
            return !mz.IsEmpty && (mz.Length == 1 || IsCoarserThanAnyProfile(mz));
        }

        var (even, isotopes) = (0, 0);
        var (previous, earlier) = (mz[1] - mz[0], double.NaN);
        for (var i = 2; i < mz.Length; i++)
        {
            // A rounded axis alternates between two steps, so the step before the last counts too.
            var gap = mz[i] - mz[i - 1];
            even += AreEven(gap, previous) || AreEven(gap, earlier) ? 1 : 0;
            isotopes += Math.Abs(gap - IsotopeGap) < 0.03 ? 1 : 0;
            (previous, earlier) = (gap, previous);
        }

        var gaps = mz.Length - 2;
        var meanGap = (mz[^1] - mz[0]) / (mz.Length - 1);

        // Isotope clusters are evenly spaced too, but leave most of the range empty.
        var isClusters = 2 * isotopes > gaps && meanGap > 3 * IsotopeGap;

        // Points closer than 200 ppm on average are a profile, however its axis was rounded or thinned.
        var isSparse = meanGap > 2e-4 * Math.Abs(mz[mz.Length / 2]);
        // The few gaps of a short list may be about even by chance, so a coarse axis must be even throughout.
        var leastEven = IsCoarserThanAnyProfile(mz) ? gaps : LeastEvenShareOfProfile * gaps;
        return isSparse && (even < leastEven || isClusters);
    }

    private static bool IsCoarserThanAnyProfile(ReadOnlySpan<double> mz) =>
        mz[0] >= LightestProtein && (mz[^1] - mz[0]) / (mz.Length - 1) > WidestStep * mz[mz.Length / 2];

    private static bool AreEven(double a, double b) => a <= EvenWithin * b && b <= EvenWithin * a;
}
