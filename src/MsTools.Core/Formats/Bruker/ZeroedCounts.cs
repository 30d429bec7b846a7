namespace MsTools.Core.Formats;

/// <summary>
/// A copy of a fid that was interrupted can have its full size, and zeros where the counts never arrived. A detector
/// does not fall silent in that way.
/// </summary>
internal static class ZeroedCounts
{
    private const int FewestZeros = 256;
    private const int PointsBefore = 128;

    /// <summary>The first point of a long run of zeros after counts that were seldom zero, or null.</summary>
    public static int? Start(ReadOnlySpan<double> counts)
    {
        // The deflector keeps the lightest ions away, so zeros at the start are ordinary.
        var first = counts.IndexOfAnyExcept(0.0);
        var run = first < 0 ? -1 : FirstRun(counts[first..]);
        if (run < PointsBefore)
        {
            return null;
        }

        var before = counts.Slice(first, run);
        return AreSolid(before) && AreSolid(before[^PointsBefore..]) ? first + run : null;
    }

    private static bool AreSolid(ReadOnlySpan<double> counts) => 4 * counts.Count(0.0) < counts.Length;

    private static int FirstRun(ReadOnlySpan<double> counts)
    {
        for (var probe = FewestZeros - 1; probe < counts.Length; probe += FewestZeros)
        {
            if (counts[probe] == 0)
            {
                var start = counts[..probe].LastIndexOfAnyExcept(0.0) + 1;
                if (start + FewestZeros <= counts.Length && !counts.Slice(start, FewestZeros).ContainsAnyExcept(0.0))
                {
                    return start;
                }
            }
        }

        return -1;
    }
}
