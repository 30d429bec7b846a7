using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>How one tree does on the rows that it never saw, as they are and with each of its columns permuted.</summary>
internal sealed class OutOfBag
{
    private readonly DecisionTree tree;
    private readonly int[] rows;
    private readonly int[] leaves;

    // One entry for each column that the tree tests, of which there may be ten among ten thousand.
    private readonly List<int> testedColumns = [];
    private readonly int[] slotOfNode;
    private readonly double[] losses;

    public OutOfBag(DecisionTree tree, TrainingSet set, int[] weights, SeededRandom random)
    {
        this.tree = tree;
        rows = UnseenRows(weights);
        leaves = new int[rows.Length];
        slotOfNode = NumberColumns();
        losses = new double[testedColumns.Count];
        random.Shuffle<int>(rows);
        if (rows.Length > 0)
        {
            Measure(set, random);
        }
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
                slots[node] = slotOfColumn[tested[node]] = testedColumns.Count;
                testedColumns.Add(tested[node]);
            }
        }

        return slots;
    }

    /// <summary>
    /// The rows are in random order, so turning them by a random offset permutes a column. That can change only the rows
    /// whose path tests the column, and only from the first such test on, so nothing else is walked again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(TrainingSet set, SeededRandom random)
    {
        var walker = new TreeWalker(tree, set.Classes.Count);
        var (offsets, lastRowOfSlot) = (new int[losses.Length], new int[losses.Length]);
        for (var slot = 0; slot < offsets.Length; slot++)
        {
            (offsets[slot], lastRowOfSlot[slot]) = (random.Next(rows.Length), -1);
        }

        for (var i = 0; i < rows.Length; i++)
        {
            var values = set.Row(rows[i]);
            var label = set.Labels[rows[i]];
            var correct = walker.Share(leaves[i] = walker.Leaf(values), label);
            for (int node = 0, column; (column = walker.Column(node)) != DecisionTree.Leaf; node = walker.Child(node, values[column]))
            {
                var slot = slotOfNode[node];
                var donor = i + offsets[slot];
                var permuted = set.Row(rows[donor < rows.Length ? donor : donor - rows.Length])[column];
                if (permuted != values[column] && lastRowOfSlot[slot] != i)
                {
                    lastRowOfSlot[slot] = i;
                    losses[slot] += correct - walker.Share(walker.Leaf(values, node, column, permuted), label);
                }
            }
        }
    }
}
