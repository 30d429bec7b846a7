using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// How one tree does on the rows that it never saw, as they are and with each of its columns permuted.
/// </summary>
internal sealed class OutOfBag
{
    private readonly DecisionTree tree;
    private readonly int[] rows;
    private readonly int[] leaves;

    // One slot for each column that the tree tests, of which there may be ten among ten thousand.
    private readonly List<int> testedColumns = [];
    private readonly double[] losses;

    public OutOfBag(DecisionTree tree, TrainingSet set, RankedColumns columns, int[] weights, SeededRandom random)
    {
        this.tree = tree;
        rows = UnseenRows(weights);
        var slotOfNode = NumberColumns();
        losses = new double[testedColumns.Count];

        // The rows are in random order, so turning them by a random offset permutes a column.
        random.Shuffle<int>(rows);
        var offsets = new int[losses.Length];
        for (var slot = 0; slot < offsets.Length && rows.Length > 0; slot++)
        {
            offsets[slot] = random.Next(rows.Length);
        }

        using var descent = new PermutedDescent(tree, set, columns, rows, slotOfNode, offsets);
        leaves = descent.Run();
        CountLosses(descent.Arrivals, set);
    }

    /// <summary>Adds this tree's votes, which lie row after row, and its loss of accuracy for each column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(double[] votes, int classCount, double[] accuracyLosses)
    {
        var walker = new TreeWalker(tree, classCount);
        for (var i = 0; i < rows.Length; i++)
        {
            walker.Vote(leaves[i], votes.AsSpan(rows[i] * classCount, classCount));
        }

        for (var slot = 0; slot < losses.Length; slot++)
        {
            accuracyLosses[testedColumns[slot]] += losses[slot] / Math.Max(1, rows.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] UnseenRows(int[] weights)
    {
        var unseen = new int[weights.AsSpan().Count(0)];

        // A hot loop: it writes every row and keeps some, since a branch would be a coin toss.
        for (int row = 0, count = 0; count < unseen.Length; row++)
        {
            unseen[count] = row;
            count += weights[row] == 0 ? 1 : 0;
        }

        return unseen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] NumberColumns()
    {
        var tested = tree.Columns.AsSpan();
        var slots = new int[tested.Length];
        Dictionary<int, int> slotOfColumn = [];
        for (var node = 0; node < tested.Length; node++)
        {
            if (tested[node] != DecisionTree.Leaf && !slotOfColumn.TryGetValue(tested[node], out slots[node]))
            {
                slots[node] = testedColumns.Count;
                slotOfColumn[tested[node]] = slots[node];
                testedColumns.Add(tested[node]);
            }
        }

        return slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountLosses(ReadOnlySpan<Arrival> arrivals, TrainingSet set)
    {
        var walker = new TreeWalker(tree, set.Classes.Count);
        foreach (var (place, slot, leaf) in arrivals)
        {
            var label = set.Labels[rows[place]];
            losses[slot] += walker.Share(leaves[place], label) - walker.Share(leaf, label);
        }
    }
}
