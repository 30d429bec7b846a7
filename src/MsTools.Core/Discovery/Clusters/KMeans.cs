using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>
/// K-means by Hartigan's single moves. A cluster's sum of squares is the sum of its members' squared distances to each
/// other over its size, so no mean is ever formed: it works for every measure, and its time ignores the number of
/// points. The k-means of Microsoft.ML needs coordinates, and time warping and shared peaks give only distances.
/// </summary>
internal sealed class KMeans
{
    private const int Starts = 10;
    private const int MostRounds = 100;

    private readonly Geometry geometry;
    private readonly int[] labels;
    private readonly int[] sizes;
    private readonly double[] buffer;

    // By cluster: the squared distances summed over its pairs, and from every row to its members.
    private readonly double[] within;
    private readonly double[][] sums;

    private KMeans(Geometry geometry, int count, SeededRandom random)
    {
        this.geometry = geometry;
        labels = Partitions.Seed(geometry.Size, count, geometry.CopyRow, random).Labels;
        sizes = new int[count];
        within = new double[count];
        buffer = new double[geometry.Size];
        sums = Array.ConvertAll(sizes, _ => new double[geometry.Size]);
        for (var row = 0; row < labels.Length; row++)
        {
            geometry.CopyRow(row, buffer);
            Count(row, labels[row], 1);
        }
    }

    public static int[] Partition(Geometry geometry, int count, int seed, WorkContext work) =>
        Partitions.BestOf(Starts, seed, work, random => new KMeans(geometry, count, random).Improve(work));

    /// <summary>
    /// Carries the partition of a sample over to all the points, by Lloyd's rounds of means and nearest means.
    /// </summary>
    public static int[] Extend(double[][] points, int[] sample, int[] sampleLabels, WorkContext work)
    {
        int[][] clusters =
        [
            .. Groupings.Members(sampleLabels).Select(members => Array.ConvertAll(members, member => sample[member])),
        ];
        int[] labels = [];
        for (var round = 0; round < MostRounds; round++)
        {
            var means = work.Map("Clustering", clusters.Length, cluster =>
                IntensityRows.MeanOf(clusters[cluster], row => points[row])
            );
            var nearest = Groupings.Renumber(
                work.Map("Clustering", points.Length, row =>
                    TensorPrimitives.IndexOfMin<double>(
                        Array.ConvertAll(means, mean => SquaredDistances.Between(points[row], mean))
                    )
                )
            );
            if (nearest.SequenceEqual(labels))
            {
                break;
            }

            labels = nearest;
            clusters = Groupings.Members(nearest);
        }

        return labels;
    }

    private (int[] Labels, double Cost) Improve(WorkContext work)
    {
        var moved = true;
        for (var round = 0; moved && round < MostRounds; round++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            moved = false;
            for (var row = 0; row < labels.Length; row++)
            {
                var best = BestCluster(row);
                if (best != labels[row])
                {
                    geometry.CopyRow(row, buffer);
                    Count(row, labels[row], -1);
                    labels[row] = best;
                    Count(row, best, 1);
                    moved = true;
                }
            }
        }

        return (labels, within.Zip(sizes, (sum, size) => sum / size).Sum());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestCluster(int row)
    {
        var own = labels[row];
        var best = own;
        if (sizes[own] == 1)
        {
            return own;
        }

        var least = within[own] / sizes[own] - (within[own] - sums[own][row]) / (sizes[own] - 1);
        for (var other = 0; other < sizes.Length; other++)
        {
            var added = (within[other] + sums[other][row]) / (sizes[other] + 1) - within[other] / sizes[other];
            if (other != own && added < least - 1e-12 * Math.Abs(least))
            {
                best = other;
                least = added;
            }
        }

        return best;
    }

    /// <summary>Adds a row, whose distances are in the buffer, to a cluster, or takes it out.</summary>
    private void Count(int row, int cluster, int sign)
    {
        within[cluster] += sign * sums[cluster][row];
        sizes[cluster] += sign;
        TensorPrimitives.MultiplyAdd(buffer, sign, sums[cluster], sums[cluster].AsSpan());
    }
}
