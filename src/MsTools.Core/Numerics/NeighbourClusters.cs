namespace MsTools.Core.Numerics;

/// <summary>
/// Average-linkage clustering of masses, cut at a tolerance. On a line only neighbours merge, and the average distance
/// of two clusters is the distance of their means, so a heap of the gaps does it in N log N.
/// </summary>
public static class NeighbourClusters
{
    /// <summary>
    /// Cuts ascending masses into runs, and returns where each run starts, followed by the total count.
    /// </summary>
    public static int[] Starts(ReadOnlySpan<double> mz, MassTolerance tolerance, WorkContext work)
    {
        // A relative tolerance is a fixed distance between logarithms.
        var cut = tolerance.IsRelative ? Math.Log(1 + tolerance.At(1)) : tolerance.Value;
        var positions = new double[mz.Length];
        for (var i = 0; i < mz.Length; i++)
        {
            positions[i] = tolerance.IsRelative ? Math.Log(mz[i]) : mz[i];
        }

        return Starts(positions, cut, work);
    }

    /// <summary>The same for ascending positions on any scale, which are overwritten.</summary>
    public static int[] Starts(double[] positions, double cut, WorkContext work)
    {
        // No cluster spans a gap wider than the cut, so the stretches between such gaps are independent.
        int[] stretches =
        [
            .. Enumerable.Range(0, positions.Length).Where(i => i == 0 || !(positions[i] - positions[i - 1] <= cut)),
            positions.Length,
        ];
        var starts = work.Map("Grouping peaks", stretches.Length - 1, index =>
            new Stretch(new(positions, stretches[index], stretches[index + 1] - stretches[index]), cut)
                .Cluster(work)
                .Select(start => start + stretches[index])
        );
        return [.. starts.SelectMany(stretch => stretch), positions.Length];
    }

    /// <summary>Clusters as a linked list. Each is known by the index of its first member.</summary>
    private sealed class Stretch
    {
        private const int MergesBetweenChecks = 1 << 16;

        private readonly ArraySegment<double> means;
        private readonly int[] next;
        private readonly double cut;
        private readonly PriorityQueue<int, double> gaps;

        public Stretch(ArraySegment<double> positions, double cut)
        {
            means = positions;
            this.cut = cut;
            next = [.. Enumerable.Range(1, means.Count)];
            gaps = new(means.Count);
            gaps.EnqueueRange(Enumerable.Range(0, means.Count - 1).Select(left => (left, GapAfter(left))));
        }

        public List<int> Cluster(WorkContext work)
        {
            for (var turn = 1; gaps.TryDequeue(out var left, out var gap) && gap <= cut; turn++)
            {
                if (turn % MergesBetweenChecks == 0)
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                }

                Visit(left, gap);
            }

            List<int> starts = [];
            for (var start = 0; start < means.Count; start = next[start])
            {
                starts.Add(start);
            }

            return starts;
        }

        // A merge only ever widens the gaps beside it. So an outdated entry comes up early, and is simply queued again.
        private void Visit(int left, double queuedGap)
        {
            if (next[left] < 0 || next[left] == means.Count)
            {
                return;
            }

            if (GapAfter(left) <= queuedGap)
            {
                Merge(left, next[left]);
            }

            if (next[left] < means.Count)
            {
                gaps.Enqueue(left, GapAfter(left));
            }
        }

        private void Merge(int left, int right)
        {
            var end = next[right];
            means[left] += (means[right] - means[left]) * (end - right) / (end - left);
            (next[left], next[right]) = (end, -1);
        }

        private double GapAfter(int left) => means[next[left]] - means[left];
    }
}
