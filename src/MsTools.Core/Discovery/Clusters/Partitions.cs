using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>What the methods share. A partition gives each row the number of its cluster, from 0.</summary>
internal static class Partitions
{
    /// <summary>How many rows are not a copy of a later one.</summary>
    public static int DistinctRows(Triangle distances) =>
        Enumerable.Range(0, distances.Size).Count(row => !distances.After(row).Contains(0));

    /// <summary>
    /// Draws rows that lie far apart, each with a chance in proportion to its cost at the nearest so far (k-means++).
    /// </summary>
    /// <returns>The rows, and for every row the number of the nearest of them.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int[] Seeds, int[] Labels) Seed(
        int size,
        int count,
        Action<int, Span<double>> copyCosts,
        SeededRandom random
    )
    {
        var seeds = new int[count];
        var labels = new int[size];
        var nearest = new double[size];
        var costs = new double[size];
        Array.Fill(nearest, double.PositiveInfinity);
        for (var cluster = 0; cluster < count; cluster++)
        {
            var seed =
                cluster == 0
                    ? random.Next(size)
                    : Draw(nearest, random) ?? Enumerable.Range(0, size).Except(seeds[..cluster]).First();
            seeds[cluster] = seed;
            copyCosts(seed, costs);
            for (var row = 0; row < size; row++)
            {
                if (costs[row] < nearest[row] || row == seed)
                {
                    nearest[row] = costs[row];
                    labels[row] = cluster;
                }
            }
        }

        return (seeds, labels);
    }

    /// <summary>
    /// The cheapest of several runs. Each has its own stream, so the result is the same on any number of cores.
    /// </summary>
    public static int[] BestOf(
        int starts,
        int seed,
        WorkContext work,
        Func<SeededRandom, (int[] Labels, double Cost)> run
    ) =>
        Groupings.Renumber(
            work.Map("Clustering", starts, start => run(new(seed, start))).MinBy(result => result.Cost).Labels
        );

    /// <summary>Null if all the weights are zero.</summary>
    private static int? Draw(double[] weights, SeededRandom random)
    {
        var left = random.NextDouble() * weights.Sum();
        int? drawn = null;
        for (var row = 0; row < weights.Length && left >= 0; row++)
        {
            left -= weights[row];
            if (weights[row] > 0)
            {
                drawn = row;
            }
        }

        return drawn;
    }
}
