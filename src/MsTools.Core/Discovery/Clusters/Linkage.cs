using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>
/// Agglomerative clustering by chains of nearest neighbours, which takes quadratic time and one copy of the matrix.
/// </summary>
internal sealed class Linkage
{
    private readonly Triangle distances;
    private readonly ClusterMethod method;
    private readonly bool isSquared;

    // A cluster lives in the row of one of its members. These are the rows in use, ascending, and what each holds.
    private readonly List<int> active;
    private readonly int[] sizes;
    private readonly int[] nodes;
    private readonly double[] heights;

    private Linkage(Triangle distances, ClusterMethod method, bool isSquared)
    {
        this.distances = distances.Copy();
        this.method = method;
        this.isSquared = isSquared;
        active = [.. Enumerable.Range(0, distances.Size)];
        nodes = [.. active];
        sizes = [.. active.Select(_ => 1)];
        heights = new double[distances.Size];
    }

    /// <param name="measure">Ward's method adds up squared distances, which some measures are already.</param>
    public static ValueList<ClusterMerge> Tree(
        Triangle distances,
        ClusterMethod method,
        DistanceMeasure measure,
        WorkContext work
    ) => ByHeight(new Linkage(distances, method, Geometry.IsSquared(measure)).Agglomerate(work), distances.Size);

    /// <summary>The cluster of each leaf once the highest merges have been undone.</summary>
    public static int[] Cut(ValueList<ClusterMerge> merges, int count)
    {
        var leaves = merges.Count + 1;
        int[] roots = [.. Enumerable.Range(0, leaves + merges.Count)];
        for (var merge = leaves - count - 1; merge >= 0; merge--)
        {
            roots[merges[merge].Left] = roots[merges[merge].Right] = roots[leaves + merge];
        }

        return Groupings.Renumber(roots[..leaves]);
    }

    private List<ClusterMerge> Agglomerate(WorkContext work)
    {
        List<ClusterMerge> merges = [];
        List<int> chain = [];
        while (active.Count > 1)
        {
            work.Report("Building the tree", (double)merges.Count / distances.Size);
            if (chain.Count == 0)
            {
                chain.Add(active[0]);
            }

            var tip = chain[^1];
            var previous = chain.Count > 1 ? chain[^2] : -1;
            var nearest = Nearest(tip, previous);
            if (nearest == previous)
            {
                chain.RemoveRange(chain.Count - 2, 2);
                merges.Add(Merge(Math.Min(tip, previous), Math.Max(tip, previous), distances.Size + merges.Count));
            }
            else
            {
                chain.Add(nearest);
            }
        }

        return merges;
    }

    /// <summary>A tie goes to the previous link, or the chain could run in a circle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Nearest(int tip, int previous)
    {
        var nearest = previous;
        var least = previous < 0 ? double.PositiveInfinity : distances[tip, previous];
        foreach (var other in active)
        {
            if (other != tip && distances.Cell(tip, other) < least)
            {
                nearest = other;
                least = distances.Cell(tip, other);
            }
        }

        return nearest;
    }

    /// <summary>Joins two clusters, and updates the distances by the formulas of Lance and Williams.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClusterMerge Merge(int kept, int dropped, int node)
    {
        var between = distances[kept, dropped];
        var a = (double)sizes[kept];
        var b = (double)sizes[dropped];
        active.Remove(dropped);
        foreach (var other in active)
        {
            if (other != kept)
            {
                var one = distances.Cell(kept, other);
                var two = distances.Cell(dropped, other);
                var c = sizes[other];
                var joined = method switch
                {
                    ClusterMethod.Average => (a * one + b * two) / (a + b),
                    ClusterMethod.Complete => Math.Max(one, two),
                    _ when isSquared => ((a + c) * one + (b + c) * two - c * between) / (a + b + c),
                    _ => Math.Sqrt(
                        Math.Max(0, (a + c) * one * one + (b + c) * two * two - c * between * between) / (a + b + c)
                    ),
                };

                // A merged cluster is never nearer than its nearer part. The chain relies on that, so rounding must not
                // break it.
                distances.Cell(kept, other) = Math.Max(joined, Math.Min(one, two));
            }
        }

        heights[kept] = Math.Max(between, Math.Max(heights[kept], heights[dropped]));
        var merge = new ClusterMerge
        {
            Left = nodes[kept],
            Right = nodes[dropped],
            Height = heights[kept],
            Size = sizes[kept] += sizes[dropped],
        };
        nodes[kept] = node;
        return merge;
    }

    /// <summary>Chains find the merges out of order. The sort is stable, so a merge still follows its parts.</summary>
    private static ValueList<ClusterMerge> ByHeight(List<ClusterMerge> merges, int leaves)
    {
        int[] order = [.. Enumerable.Range(0, merges.Count).OrderBy(merge => merges[merge].Height)];
        int[] renamed = [.. Enumerable.Range(0, leaves + merges.Count)];
        for (var rank = 0; rank < order.Length; rank++)
        {
            renamed[leaves + order[rank]] = leaves + rank;
        }

        return
        [
            .. order.Select(merge =>
                merges[merge] with
                {
                    Left = renamed[merges[merge].Left],
                    Right = renamed[merges[merge].Right],
                }
            ),
        ];
    }
}
