using MathNet.Numerics;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>
/// The rank-sum test. With blocks, the values are ranked after their block's mean is taken off (Hodges and Lehmann).
/// </summary>
internal sealed class RankSums
{
    // As in R, the P-value is exact for smaller classes without ties, and otherwise from the normal distribution.
    private const int FewestForNormal = 50;

    private readonly SampleMeans samples;
    private readonly int[][] blocks;
    private readonly bool[] hasTies;
    private readonly Series[] squaresByBlock;

    public RankSums(SampleMeans samples, WorkContext work)
    {
        this.samples = samples;
        blocks = Groupings.Members(samples.Blocks);
        var columns = work.Map("Ranking values", samples.Rows[0].Length, column =>
            Ranks(samples.ComparedColumn(column))
        );
        hasTies = Array.ConvertAll(columns, ranks => ranks.Distinct().Count() < ranks.Length);
        Series[] rows =
        [
            .. samples.Rows.Select((_, row) => Series.Own(Array.ConvertAll(columns, ranks => ranks[row]))),
        ];
        Centred = SampleMeans.CentredInBlocks(rows, samples.Blocks);
        squaresByBlock = Array.ConvertAll(blocks, block =>
            Moments.Of(Array.ConvertAll(block, row => rows[row])).Squares
        );
    }

    /// <summary>The ranks less the mean rank of their block.</summary>
    public Series[] Centred { get; }

    /// <summary>For each column, the signed z of the class and its two-sided P-value.</summary>
    public Func<int, (double Z, double PValue)> Of(int label)
    {
        var sums = new double[hasTies.Length];
        var variances = new double[hasTies.Length];
        foreach (var (block, squares) in blocks.Zip(squaresByBlock).Where(pair => pair.First.Length > 1))
        {
            var own = Array.FindAll(block, row => samples.Labels[row] == label);
            Array.ForEach(own, row => VectorMath.AddScaled(sums, Centred[row].AsSpan(), 1));
            VectorMath.AddScaled(
                variances,
                squares.AsSpan(),
                (double)own.Length * (block.Length - own.Length) / (block.Length * (block.Length - 1.0))
            );
        }

        var size = samples.ByClass[label].Size;
        var others = samples.Rows.Length - size;
        var tail = blocks.Length == 1 && Math.Max(size, others) < FewestForNormal ? LowerTail(size, others) : null;
        return column =>
        {
            var (sum, spread) = (sums[column], Math.Sqrt(variances[column]));
            if (spread == 0)
            {
                return (0, 1);
            }

            var p =
                tail is null || hasTies[column]
                    ? SpecialFunctions.Erfc(Math.Max(0, Math.Abs(sum) - 0.5) / spread / Math.Sqrt(2))
                    : 2 * tail[(int)Math.Round(size * others / 2.0 - Math.Abs(sum))];
            return (sum / spread, Math.Min(1, p));
        };
    }

    /// <summary>From 1. Equal values share the mean of their ranks.</summary>
    private static double[] Ranks(double[] values)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(values, order);
        var ranks = new double[values.Length];
        for (int start = 0, end = 0; start < values.Length; start = end)
        {
            while (end < values.Length && values[end] == values[start])
            {
                end++;
            }

            foreach (var row in order.AsSpan(start..end))
            {
                ranks[row] = (start + end + 1) / 2.0;
            }
        }

        return ranks;
    }

    /// <summary>For each u, the chance that Mann and Whitney's U is at most u.</summary>
    private static double[] LowerTail(int size, int others)
    {
        // ways[k][u] counts the orders of the values so far in which k are of the class, and outrank others u times.
        double[][] ways = [.. Enumerable.Range(0, size + 1).Select(_ => new double[size * others + 1])];
        ways[0][0] = 1;
        for (var seen = 0; seen < size + others; seen++)
        {
            for (var own = Math.Min(seen, size - 1); own >= Math.Max(0, seen - others); own--)
            {
                var below = seen - own;
                VectorMath.AddScaled(ways[own + 1].AsSpan(below), ways[own].AsSpan(0, ways[own].Length - below), 1);
            }
        }

        var total = ways[size].Sum();
        var sum = 0.0;
        return Array.ConvertAll(ways[size], count => (sum += count) / total);
    }
}
