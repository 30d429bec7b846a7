using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Numerics;

/// <summary>Finds the points that are the highest of their window, which is cut off at the ends.</summary>
/// <remarks>
/// Only a point that stands above both its neighbours is looked at further, and outwards to both sides at once. Most
/// soon meet a higher one, so the width of the window hardly matters.
/// </remarks>
internal static class WindowMaxima
{
    private const int Block = 64;

    /// <summary>The maxima that are above the floor, in order. Of equals, the first counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<int> Above(double floor, ReadOnlySpan<double> values, int halfWindow)
    {
        List<int> maxima = [];
        for (var start = 0; start < values.Length; start += Block)
        {
            var hasNeighbours = halfWindow > 0 && start > 0 && start + Block < values.Length;
            var candidates = hasNeighbours
                ? Summits(values.Slice(start - 1, Block + 2), floor)
                : ulong.MaxValue >> Math.Max(0, start + Block - values.Length);
            for (; candidates != 0; candidates &= candidates - 1)
            {
                var point = start + BitOperations.TrailingZeroCount(candidates);
                if (values[point] > floor && IsHighest(values, point, halfWindow))
                {
                    maxima.Add(point);
                }
            }
        }

        return maxima;
    }

    /// <summary>A bit for each point of a block, which comes with one more at each end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Summits(ReadOnlySpan<double> around, double floor)
    {
        ref readonly var first = ref around[0];
        var summits = 0UL;
        for (var i = 0; i < Block; i += Lanes.Count)
        {
            var points = Lanes.At(in first, i + 1);
            var rise = points.Above(Lanes.At(in first, i)) & points.Above(Lanes.Of(floor));
            summits |= (rise & ~Lanes.At(in first, i + 2).Above(points)) << i;
        }

        return summits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsHighest(ReadOnlySpan<double> values, int point, int halfWindow)
    {
        ref readonly var height = ref values[point];
        var before = Math.Min(halfWindow, point);
        var after = Math.Min(halfWindow, values.Length - 1 - point);
        var all = (1UL << Lanes.Count) - 1;
        var seen = 0;
        for (; seen + Lanes.Count <= Math.Min(before, after); seen += Lanes.Count)
        {
            var lower = Lanes.Of(height).Above(Lanes.At(in height, -seen - Lanes.Count));
            var higher = Lanes.At(in height, seen + 1).Above(Lanes.Of(height));
            if ((lower & ~higher) != all)
            {
                return false;
            }
        }

        for (var step = seen + 1; step <= Math.Max(before, after); step++)
        {
            if ((step <= before && values[point - step] >= height) || (step <= after && values[point + step] > height))
            {
                return false;
            }
        }

        return true;
    }
}
