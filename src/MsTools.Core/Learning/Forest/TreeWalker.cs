using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>Reads a <see cref="DecisionTree"/>.</summary>
internal readonly ref struct TreeWalker(DecisionTree tree, int classCount)
{
    private readonly ReadOnlySpan<int> columns = tree.Columns.AsSpan();
    private readonly ReadOnlySpan<double> thresholds = tree.Thresholds.AsSpan();
    private readonly ReadOnlySpan<int> targets = tree.Targets.AsSpan();

    /// <summary>The column that a node tests, or <see cref="DecisionTree.Leaf"/>.</summary>
    public int Column(int node) => columns[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Child(int node, double value) => targets[node] + (value > thresholds[node] ? 1 : 0);

    /// <summary>The leaf that a row reaches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Leaf(ReadOnlySpan<double> row)
    {
        var node = 0;
        for (int column; (column = columns[node]) != DecisionTree.Leaf; )
        {
            node = Child(node, row[column]);
        }

        return node;
    }

    /// <summary>The share of a leaf's vote that goes to a class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Share(int leaf, int label) =>
        targets[leaf] < classCount
            ? (targets[leaf] == label ? 1 : 0)
            : tree.Mixtures[targets[leaf] - classCount][label];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Vote(int leaf, Span<double> votes)
    {
        if (targets[leaf] < classCount)
        {
            votes[targets[leaf]]++;
            return;
        }

        for (var label = 0; label < votes.Length; label++)
        {
            votes[label] += Share(leaf, label);
        }
    }

    /// <summary>Whether every walk ends in a leaf, and touches only what exists.</summary>
    public bool IsSound(int columnCount)
    {
        var classes = classCount;
        var sound =
            columns.Length > 0
            && thresholds.Length == columns.Length
            && targets.Length == columns.Length
            && tree.Mixtures.All(mixture => mixture.Count == classes && mixture.All(share => share is >= 0 and <= 1));
        for (var node = 0; sound && node < columns.Length; node++)
        {
            sound = columns[node] == DecisionTree.Leaf ? HasOutcome(node) : IsSoundTest(node, columnCount);
        }

        return sound;
    }

    private bool HasOutcome(int leaf) => targets[leaf] >= 0 && targets[leaf] < classCount + tree.Mixtures.Count;

    private bool IsSoundTest(int node, int columnCount)
    {
        var hasColumn = columns[node] >= 0 && columns[node] < columnCount;
        var childrenFollow = targets[node] > node && targets[node] < columns.Length - 1;
        return hasColumn && childrenFollow;
    }
}
