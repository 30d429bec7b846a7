using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>
/// Felsenstein's bootstrap: how often each branch comes back when the features are drawn anew. The points of one peak
/// rise and fall together, so profiles are drawn in stretches.
/// </summary>
internal static class BranchSupport
{
    // Of its mass. A stretch is several times as wide as a peak of a linear instrument.
    private const double StretchWidth = 0.01;

    public static ValueList<ClusterMerge> Of(
        ValueList<ClusterMerge> merges,
        ComparedSet set,
        Clusterer settings,
        WorkContext work
    )
    {
        var count = set.Specimens.Count;
        var intensities = set.Intensities;
        var rows = work.Map("Preparing spectra", count, intensities.Row);
        var stretches = Stretches(intensities, rows[0].Length);
        var random = new SeededRandom(settings.Seed, stream: -2);
        var marks = Array.ConvertAll(rows, _ => random.NextBits());
        var branches = Branches(merges, marks);
        var found = new int[merges.Count];
        var quiet = work with { OnProgress = null };
        for (var round = 0; round < settings.Bootstrap; round++)
        {
            work.Report("Bootstrapping", (double)round / settings.Bootstrap);
            int[] columns = [.. stretches.SelectMany(_ => stretches[random.Next(stretches.Length)]).Order()];
            var distances = Distances(rows, columns, set.Measure, quiet);
            var drawn = Branches(Linkage.Tree(distances, settings.Method, set.Measure, quiet), marks).ToHashSet();
            for (var branch = 0; branch < found.Length; branch++)
            {
                found[branch] += drawn.Contains(branches[branch]) ? 1 : 0;
            }
        }

        return [.. merges.Zip(found, (merge, times) => merge with { Support = (double)times / settings.Bootstrap })];
    }

    private static int[][] Stretches(IntensityRows intensities, int width)
    {
        var isProfile = !intensities.IsCentroided && intensities.Mz.Length == width;
        int StretchOf(int column) =>
            isProfile ? (int)(Math.Log(Math.Max(1, intensities.Mz[column])) / StretchWidth) : column;
        return [.. Enumerable.Range(0, width).GroupBy(StretchOf).Select(columns => columns.ToArray())];
    }

    private static Triangle Distances(double[][] rows, int[] columns, DistanceMeasure measure, WorkContext work)
    {
        double[] Drawn(int row) => Array.ConvertAll(columns, column => rows[row][column]);
        if (measure != DistanceMeasure.SharedPeaks)
        {
            return new Embedding(Drawn, rows.Length, measure, work).Matrix([.. Enumerable.Range(0, rows.Length)], work);
        }

        var present = work.Map("Preparing spectra", rows.Length, row =>
            Array.ConvertAll(Drawn(row), value => value > 0 ? 1.0 : 0)
        );
        var shared = GramMatrix.Of(present, work);
        var distances = new Triangle(rows.Length);
        for (var row = 0; row < rows.Length; row++)
        {
            for (var other = 0; other < row; other++)
            {
                distances.Cell(row, other) =
                    1 - 2 * shared[row][other] / Math.Max(1, shared[row][row] + shared[other][other]);
            }
        }

        return distances;
    }

    /// <summary>Names each branch by the sum of its leaves' random marks, which no other set of leaves has.</summary>
    private static ulong[] Branches(ValueList<ClusterMerge> merges, ulong[] marks)
    {
        List<ulong> nodes = [.. marks];
        foreach (var merge in merges)
        {
            nodes.Add(unchecked(nodes[merge.Left] + nodes[merge.Right]));
        }

        return [.. nodes.Skip(marks.Length)];
    }
}
