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

    public static double Median(ReadOnlySpan<double> values) => Quantile(values, 0.5);

    /// <summary>As <see cref="Median"/>, but reorders the values instead of copying them.</summary>
    public static double MedianInPlace(Span<double> values) => QuantileInPlace(values, 0.5);

    /// <summary>Interpolates linearly between ranks, as R and NumPy do by default.</summary>
    public static double Quantile(ReadOnlySpan<double> values, double share)
    {
        using var copy = Scratch.CopyOf(values);
        return QuantileInPlace(copy.Span, share);
    }

    /// <summary>As <see cref="Quantile"/>, but reorders the values instead of copying them.</summary>
    public static double QuantileInPlace(Span<double> values, double share)
    {
        if (values.IsEmpty)
        {
            return 0;
        }

        var position = share * (values.Length - 1);
        var rank = (int)position;
        var lower = Select(values, rank);
        return position == rank
            ? lower
            : lower + (position - rank) * (VectorMath.Minimum(values[(rank + 1)..]) - lower);
    }

    /// <summary>The median absolute deviation, scaled to estimate a standard deviation.</summary>
    public static double Mad(ReadOnlySpan<double> values)
    {
        using var copy = Scratch.CopyOf(values);
        VectorMath.Distance(values, MedianInPlace(copy.Span), copy.Span);
        return MadToSigma * MedianInPlace(copy.Span);
    }

    /// <summary>
    /// The value of this rank, from 0. It ends at that index, with nothing larger before it or smaller after it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Select(Span<double> values, int rank)
    {
        // The limit on rounds hands an input that defeats the pivots to the sort.
        for (var round = 0; values.Length > ShortRun && round < MostRounds; round++)
        {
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

        values.Sort();
        return values[rank];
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
