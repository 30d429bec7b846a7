using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>One feature, as the stumps for one pair of classes see it.</summary>
internal sealed class PeakProfile
{
    private readonly double[] distinct;

    /// <param name="values">The feature in each row.</param>
    /// <param name="sides">For each row, 0 for the pair's first class, 1 for its second, and -1 for any other.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PeakProfile(int column, double[] values, int[] sides)
    {
        Column = column;
        Values = values;
        var (own, ownSides) = OfThePair(values, sides);
        var ranks = new int[own.Length];
        distinct = new double[own.Length];
        CutCount = Ranking.Rank(own, ranks, distinct) - 1;
        BestCut = FindBestCut(ranks, ownSides);
        (Spreads, Effect) = SpreadsOf(own, ownSides);
    }

    public int Column { get; }

    public double[] Values { get; }

    /// <summary>How many thresholds differ in what they do: one between each two neighbouring values.</summary>
    public int CutCount { get; }

    /// <summary>The cut at which the two classes' shares above it differ most (equation 11).</summary>
    public int BestCut { get; }

    public double Range => distinct[CutCount] - distinct[0];

    /// <summary>The standard deviation within each of the two classes.</summary>
    public (double First, double Second) Spreads { get; }

    /// <summary>By how many standard deviations the first class lies above the second.</summary>
    public double Effect { get; }

    public double Threshold(int cut) => Thresholds.Between(distinct[cut], distinct[cut + 1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Values, int[] Sides) OfThePair(double[] values, int[] sides)
    {
        if (!sides.AsSpan().Contains(-1))
        {
            return (values, sides);
        }

        int[] rows = [.. Enumerable.Range(0, sides.Length).Where(row => sides[row] >= 0)];
        return (Array.ConvertAll(rows, row => values[row]), Array.ConvertAll(rows, row => sides[row]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindBestCut(int[] ranks, int[] sides)
    {
        // In whole numbers: each row counts as many times as the other class has rows.
        var seconds = sides.AsSpan().Count(1);
        var steps = new long[CutCount + 1];
        for (var row = 0; row < ranks.Length; row++)
        {
            steps[ranks[row]] += sides[row] == 0 ? seconds : seconds - ranks.Length;
        }

        var best = 0;
        var widest = -1L;
        var difference = 0L;
        for (var cut = 0; cut < CutCount; cut++)
        {
            difference += steps[cut];
            if (Math.Abs(difference) > widest)
            {
                best = cut;
                widest = Math.Abs(difference);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ((double, double) Spreads, double Effect) SpreadsOf(double[] values, int[] sides)
    {
        Span<double> counts = [0, 0];
        Span<double> means = [0, 0];
        Span<double> squares = [0, 0];
        for (var row = 0; row < values.Length; row++)
        {
            var side = sides[row];
            var step = values[row] - means[sides[row]];
            counts[side]++;
            means[side] += step / counts[side];
            squares[side] += step * (values[row] - means[side]);
        }

        // Halfway to the pooled variance, since a class in which the peak is always absent has none of its own.
        var pooled = (squares[0] + squares[1]) / Math.Max(1, values.Length - 2);
        var spreads = (
            Math.Sqrt((pooled + squares[0] / Math.Max(1, counts[0] - 1)) / 2),
            Math.Sqrt((pooled + squares[1] / Math.Max(1, counts[1] - 1)) / 2)
        );
        return (spreads, (means[0] - means[1]) / Math.Sqrt(pooled));
    }
}
