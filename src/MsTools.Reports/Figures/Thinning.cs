namespace MsTools.Reports.Figures;

/// <summary>
/// Leaves out the points of a curve that nobody could see. It never averages, so what remains is exact.
/// </summary>
public static class Thinning
{
    /// <summary>
    /// Keeps both ends, the lowest and the highest point of each of many equal stretches of x, the given peaks, and the
    /// lowest point between each two of those, so that close peaks stay apart under any zoom.
    /// </summary>
    /// <param name="x">Ascending.</param>
    /// <param name="points">About how many points to keep, besides the peaks.</param>
    /// <param name="peaks">The x of the peaks, ascending.</param>
    public static Line Of(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int points, IEnumerable<double>? peaks = null)
    {
        if (x.Length <= Math.Max(2, points))
        {
            return new(x.ToArray(), y.ToArray());
        }

        var kept = new bool[x.Length];
        kept[0] = kept[^1] = true;
        KeepExtremes(x, y, Math.Max(1, points / 2), kept);
        KeepPeaks(x, y, peaks ?? [], kept);

        var count = kept.AsSpan().Count(true);
        var line = new Line(new double[count], new double[count]);
        for (int i = 0, next = 0; i < x.Length; i++)
        {
            if (kept[i])
            {
                line.X[next] = x[i];
                line.Y[next] = y[i];
                next++;
            }
        }

        return line;
    }

    private static void KeepExtremes(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int stretches, bool[] kept)
    {
        var width = (x[^1] - x[0]) / stretches;
        for (int stretch = 1, next = 0; next < x.Length; stretch++)
        {
            var end = stretch < stretches ? x[0] + stretch * width : double.PositiveInfinity;
            var (lowest, highest) = (next, next);
            for (; next < x.Length && x[next] < end; next++)
            {
                lowest = y[next] < y[lowest] ? next : lowest;
                highest = y[next] > y[highest] ? next : highest;
            }

            kept[lowest] = kept[highest] = true;
        }
    }

    private static void KeepPeaks(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        IEnumerable<double> peaks,
        bool[] kept
    )
    {
        var previous = 0;
        foreach (var peak in peaks)
        {
            var apex = Math.Min(x.Length - 1, Profile.FirstAtOrAbove(x, peak));
            var valley = previous;
            for (var i = previous; i < apex; i++)
            {
                valley = y[i] < y[valley] ? i : valley;
            }

            kept[apex] = kept[valley] = true;
            previous = apex;
        }
    }
}
