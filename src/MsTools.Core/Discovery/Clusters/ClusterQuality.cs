using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>How well a partition agrees with known labels.</summary>
internal sealed record Agreement(double AdjustedRandIndex, double FMeasure, double Entropy);

/// <summary>Measures of a partition: by its own distances, and against known labels.</summary>
internal static class ClusterQuality
{
    /// <summary>
    /// The silhouette of every row in each partition. Gathering a row is the dear part, so it is done once for all.
    /// </summary>
    public static double[][] Silhouettes(Triangle distances, int[][] partitions, WorkContext work)
    {
        var sizes = Array.ConvertAll(partitions, SizesOf);
        var silhouettes = Array.ConvertAll(partitions, _ => new double[distances.Size]);
        work.For("Measuring silhouettes", distances.Size, row =>
        {
            using var toOthers = new Scratch(distances.Size);
            distances.CopyRow(row, toOthers.Span);
            for (var i = 0; i < partitions.Length; i++)
            {
                silhouettes[i][row] = Silhouette(toOthers.Span, partitions[i], sizes[i], partitions[i][row]);
            }
        });
        return silhouettes;
    }

    /// <summary>Judges the labelled rows only. Null unless they have at least two classes.</summary>
    public static Agreement? Agreement(IEnumerable<string?> classes, int[] labels)
    {
        (string Class, int Cluster)[] rows =
        [
            .. classes.Zip(labels).Where(row => row.First is not null).Select(row => (row.First!, row.Second)),
        ];
        var byClass = rows.CountBy(row => row.Class).ToDictionary();
        var byCluster = rows.CountBy(row => row.Cluster).ToDictionary();
        if (byClass.Count < 2)
        {
            return null;
        }

        var cells = rows.CountBy(row => row)
            .Select(cell => (cell.Key.Class, cell.Key.Cluster, Size: cell.Value))
            .ToArray();
        var classPairs = Pairs(byClass.Values);
        var clusterPairs = Pairs(byCluster.Values);
        var expected = classPairs * clusterPairs / Pairs([rows.Length]);
        var most = (classPairs + clusterPairs) / 2;
        var matched = cells
            .GroupBy(cell => cell.Class)
            .Sum(group =>
                byClass[group.Key]
                * group.Max(cell => 2.0 * cell.Size / (byClass[cell.Class] + byCluster[cell.Cluster]))
            );
        return new(
            most == expected ? 1 : (Pairs(cells.Select(cell => cell.Size)) - expected) / (most - expected),
            matched / rows.Length,
            cells.Sum(cell => cell.Size * Math.Log((double)byCluster[cell.Cluster] / cell.Size, byClass.Count))
                / rows.Length
        );
    }

    private static double Pairs(IEnumerable<int> sizes) => sizes.Sum(size => size * (size - 1.0) / 2);

    private static int[] SizesOf(int[] labels)
    {
        var sizes = new int[labels.Max() + 1];
        Array.ForEach(labels, label => sizes[label]++);
        return sizes;
    }

    /// <summary>It is 0 for a row that is alone, and for all rows of a single cluster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Silhouette(ReadOnlySpan<double> toOthers, int[] labels, int[] sizes, int own)
    {
        if (sizes[own] == 1 || sizes[own] == labels.Length)
        {
            return 0;
        }

        using var scratch = new Scratch(sizes.Length);
        var sums = scratch.Span;
        sums.Clear();
        for (var row = 0; row < labels.Length; row++)
        {
            sums[labels[row]] += toOthers[row];
        }

        var inside = sums[own] / (sizes[own] - 1);
        var outside = double.PositiveInfinity;
        for (var other = 0; other < sizes.Length; other++)
        {
            outside = other == own || sizes[other] == 0 ? outside : Math.Min(outside, sums[other] / sizes[other]);
        }

        return inside == outside ? 0 : (outside - inside) / Math.Max(inside, outside);
    }
}
