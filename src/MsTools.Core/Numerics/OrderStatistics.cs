using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Numerics;

/// <summary>
/// Medians and quantiles by selection, in linear time. The values must not be NaN. Those of no values are zero.
/// </summary>
public static class OrderStatistics
{
    /// <summary>Makes the median absolute deviation of normal values their standard deviation.</summary>
    public const double MadToSigma = 1.4826;

    private const int ShortRun = 8;
    private const int PivotSample = 63;
    private const int MostRounds = 96;
    private const int ShortestBracketed = 4096;
    private const int BracketSample = 400;

    // Three standard deviations of a median's rank in the sample.
    private const int BracketReach = 30;

    public static double Median(ReadOnlySpan<double> values) => Quantile(values, 0.5);

    /// <summary>As <see cref="Median"/>, but reorders the values instead of copying them.</summary>
    public static double MedianInPlace(Span<double> values) => QuantileInPlace(values, 0.5);

    /// <summary>Interpolates linearly between ranks, as R and NumPy do by default.</summary>
    public static double Quantile(ReadOnlySpan<double> values, double share)
    {
        if (values.Length >= ShortestBracketed && TryBracket(values, share * (values.Length - 1)) is { } quantile)
        {
            return quantile;
        }

        using var copy = Scratch.CopyOf(values);
        return QuantileInPlace(copy.Span, share);
    }

    /// <summary>As <see cref="Quantile"/>, but reorders the values instead of copying them.</summary>
    public static double QuantileInPlace(Span<double> values, double share)
    {
        return values.IsEmpty ? 0 : AtPosition(values, share * (values.Length - 1));
    }

    /// <summary>The median absolute deviation, scaled to estimate a standard deviation.</summary>
    public static double Mad(ReadOnlySpan<double> values)
    {
        using var distances = new Scratch(values.Length);
        VectorMath.Distance(values, Median(values), distances.Span);
        return MadToSigma * Median(distances.Span);
    }

    /// <summary>
    /// The value of this rank, from 0. It ends at that index, with nothing larger before it or smaller after it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Select(Span<double> values, int rank)
    {
        for (var round = 0; values.Length > ShortRun; round++)
        {
            // An input that defeats the pivots goes to the sort.
            if (round == MostRounds)
            {
                values.Sort();
                return values[rank];
            }

            var pivot = Pivot(values, rank);
            var split = MoveToFront(values, pivot);
            if (split == 0)
            {
                split = MoveToFront(values, Math.BitIncrement(pivot));
                if (rank < split)
                {
                    return pivot;
                }
            }

            if (rank < split)
            {
                values = values[..split];
            }
            else
            {
                values = values[split..];
                rank -= split;
            }
        }

        SortShort(values);
        return values[rank];
    }

    // Without a branch on the values, for the reason that MoveToFront gives.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SortShort(Span<double> values)
    {
        for (var end = 1; end < values.Length; end++)
        {
            for (var i = end; i > 0; i--)
            {
                var (before, here) = (values[i - 1], values[i]);
                (values[i - 1], values[i]) = (Math.Min(before, here), Math.Max(before, here));
            }
        }
    }

    private static double AtPosition(Span<double> values, double position)
    {
        var rank = (int)position;
        var lower = Select(values, rank);
        return position == rank
            ? lower
            : lower + (position - rank) * (VectorMath.Minimum(values[(rank + 1)..]) - lower);
    }

    /// <summary>
    /// Takes from a sample two values that nearly always enclose the quantile, and selects only among those between
    /// them (Floyd and Rivest 1975). Null if they miss it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double? TryBracket(ReadOnlySpan<double> values, double position)
    {
        Span<double> sample = stackalloc double[BracketSample];
        for (var i = 0; i < BracketSample; i++)
        {
            sample[i] = values[(int)((long)i * values.Length / BracketSample)];
        }

        var aim = (int)(position * BracketSample / values.Length);
        var low = aim < BracketReach ? double.NegativeInfinity : Select(sample, aim - BracketReach);
        var high = aim + BracketReach >= BracketSample ? double.PositiveInfinity : Select(sample, aim + BracketReach);

        using var between = new Scratch(values.Length);
        var (below, count) = Gather(values, low, high, between.Span);
        return position >= below && position <= below + count - 1
            ? AtPosition(between.Span[..count], position - below)
            : null;
    }

    /// <summary>Counts the values below a range, and copies those within it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Below, int Within) Gather(
        ReadOnlySpan<double> values,
        double low,
        double high,
        Span<double> within
    )
    {
        var below = 0;
        var count = 0;
        for (; values.Length >= 64; values = values[64..])
        {
            // One bit for each of 64 values, so that only those within the range cost a turn of a loop.
            var lower = 0UL;
            var higher = 0UL;
            for (var i = 0; i < 64; i += Lanes.Count)
            {
                var block = Lanes.At(in values[0], i);
                lower |= Lanes.Of(low).Above(block) << i;
                higher |= block.Above(Lanes.Of(high)) << i;
            }

            below += BitOperations.PopCount(lower);
            for (var inside = ~(lower | higher); inside != 0; inside &= inside - 1)
            {
                within[count++] = values[BitOperations.TrailingZeroCount(inside)];
            }
        }

        foreach (var value in values)
        {
            below += value < low ? 1 : 0;
            within[count] = value;
            count += value >= low && value <= high ? 1 : 0;
        }

        return (below, count);
    }

    // In a long run, a sample aims just past the rank, on the side that discards the most.
    private static double Pivot(ReadOnlySpan<double> values, int rank)
    {
        if (values.Length < 16 * PivotSample)
        {
            var first = values[values.Length / 4];
            var middle = values[values.Length / 2];
            var last = values[^(values.Length / 4)];
            return double.MaxNative(
                double.MinNative(first, middle),
                double.MinNative(double.MaxNative(first, middle), last)
            );
        }

        Span<double> sample = stackalloc double[PivotSample];
        for (var i = 0; i < PivotSample; i++)
        {
            sample[i] = values[i * (values.Length / PivotSample)];
        }

        var aim = (int)((long)rank * PivotSample / values.Length);
        return Select(sample, aim + (aim < PivotSample / 2 ? 3 : -3));
    }

    // It swaps every value, because a branch on noisy data would be mispredicted half the time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveToFront(Span<double> values, double below)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < below ? 1 : 0;
        }

        return count;
    }
}
