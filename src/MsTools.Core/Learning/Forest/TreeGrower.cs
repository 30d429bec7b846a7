using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Grows one classification tree by Gini splits, until each leaf is pure or cannot be split.</summary>
/// <param name="candidates">
/// How many columns are drawn at each node. More are drawn while none of them can split it.
/// </param>
/// <param name="smallestLeaf">The least weight that a leaf may have.</param>
internal sealed class TreeGrower(
    TrainingSet set,
    RankedColumns columns,
    int candidates,
    SeededRandom random,
    int smallestLeaf = 1
)
{
    private readonly SplitFinder finder = new(columns, set.RowCount, set.Classes.Count, smallestLeaf);
    private readonly Draw[] spare = new Draw[set.RowCount];
    private readonly List<Node> nodes = [];
    private readonly List<Series> mixtures = [];

    /// <param name="weights">For each row, how many times it counts. Rows of weight 0 are left out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DecisionTree Grow(int[] weights, CancellationToken cancellation)
    {
        // With many columns, an order of its own would be most of the memory that a tree takes.
        using var rented = MemoryPool<int>.Shared.Rent(columns.Count);
        var columnOrder = rented.Memory.Span[..columns.Count];
        FillWithIndexes(columnOrder);
        var draws = DrawsByLabel(weights);
        var flags =
            columns.FlagsByRow is { } byRow && weights.Sum() <= ushort.MaxValue
                ? new FlagCounts(byRow, set.Classes.Count)
                : null;
        flags?.Count(0, draws);
        nodes.Add(default);
        var open = new Stack<(int Node, int Start, int End)>([(0, 0, draws.Length)]);
        while (open.TryPop(out var part))
        {
            cancellation.ThrowIfCancellationRequested();
            var members = draws.AsSpan(part.Start..part.End);
            finder.Enter(members);
            var flagCounts = flags is null ? [] : MemoryMarshal.Cast<Vector<ushort>, ushort>(flags[open.Count]);
            var split = finder.IsFinal ? NodeSplit.None : BestSplit(members, flagCounts, columnOrder);
            if (split.Column < 0)
            {
                nodes[part.Node] = new(DecisionTree.Leaf, 0, Outcome());
                continue;
            }

            var middle = part.Start + Partition(members, split);
            nodes[part.Node] = new(split.Column, Threshold(members, middle - part.Start, split.Column), nodes.Count);
            flags?.Divide(open.Count, draws.AsSpan(part.Start..middle), draws.AsSpan(middle..part.End));
            open.Push((nodes.Count + 1, middle, part.End));
            open.Push((nodes.Count, part.Start, middle));
            nodes.AddRange(default, default);
        }

        return Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillWithIndexes(Span<int> places)
    {
        for (var i = 0; i < places.Length; i++)
        {
            places[i] = i;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Draw[] DrawsByLabel(int[] weights)
    {
        var count = 0;
        foreach (var row in set.RowsByLabel)
        {
            // A hot loop: it writes every row and keeps some, since a branch would be a coin toss.
            spare[count] = new(row, set.Labels[row], weights[row]);
            count += weights[row] > 0 ? 1 : 0;
        }

        return spare[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSplit BestSplit(ReadOnlySpan<Draw> members, ReadOnlySpan<ushort> flagCounts, Span<int> columnOrder)
    {
        var best = NodeSplit.None;
        for (var tried = 0; tried < columnOrder.Length && (tried < candidates || best.Column < 0); tried++)
        {
            var pick = tried + random.Next(columnOrder.Length - tried);
            (columnOrder[tried], columnOrder[pick]) = (columnOrder[pick], columnOrder[tried]);
            best = flagCounts.IsEmpty
                ? finder.Improve(best, columnOrder[tried], members)
                : finder.ImproveByCounts(best, columnOrder[tried], flagCounts);
        }

        return best;
    }

    /// <summary>
    /// Moves the left side to the front, keeping each side in the order of its labels, and returns its size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Partition(Span<Draw> members, NodeSplit split)
    {
        var ranks = columns.Ranks(split.Column);
        var left = 0;
        var right = 0;
        foreach (var draw in members)
        {
            // It is written to both sides, since a branch here would be a coin toss.
            var goesLeft = ranks[draw.Row] <= split.Rank ? 1 : 0;
            members[left] = spare[right] = draw;
            left += goesLeft;
            right += 1 - goesLeft;
        }

        spare.AsSpan(0, right).CopyTo(members[left..]);
        return left;
    }

    /// <summary>Halfway between the two sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Threshold(ReadOnlySpan<Draw> members, int leftCount, int column)
    {
        if (columns.Levels(column) == 2)
        {
            return columns.LowestCut(column);
        }

        // Rows lie far apart in memory, so only those of the two ranks that meet are looked up.
        var ranks = columns.Ranks(column);
        var highestLeft = 0;
        var lowestRight = int.MaxValue;
        foreach (var draw in members[..leftCount])
        {
            highestLeft = Math.Max(highestLeft, ranks[draw.Row]);
        }

        foreach (var draw in members[leftCount..])
        {
            lowestRight = Math.Min(lowestRight, ranks[draw.Row]);
        }

        var below = Extreme(members[..leftCount], column, highestLeft, sign: 1);
        var above = Extreme(members[leftCount..], column, lowestRight, sign: -1);
        return Thresholds.Between(below, above);
    }

    /// <summary>The value of a rank. Where values share it, their highest, or with a sign of -1 their lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Extreme(ReadOnlySpan<Draw> members, int column, int rank, int sign)
    {
        var ranks = columns.Ranks(column);
        var extreme = double.NegativeInfinity;
        foreach (var draw in members)
        {
            if (ranks[draw.Row] == rank)
            {
                extreme = Math.Max(extreme, sign * set.Row(draw.Row)[column]);
                if (!columns.MayPool(column))
                {
                    break;
                }
            }
        }

        return sign * extreme;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Outcome()
    {
        var weights = finder.ClassWeights;
        var label = weights.IndexOfAnyExcept(0);
        if (label == weights.LastIndexOfAnyExcept(0))
        {
            return label;
        }

        mixtures.Add(Shares(weights.ToArray()));
        return weights.Length + mixtures.Count - 1;
    }

    private static Series Shares(int[] weights)
    {
        double total = weights.Sum();
        return Series.Own(Array.ConvertAll(weights, weight => weight / total));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DecisionTree Finish()
    {
        var tested = new int[nodes.Count];
        var thresholds = new double[nodes.Count];
        var targets = new int[nodes.Count];
        for (var i = 0; i < nodes.Count; i++)
        {
            (tested[i], thresholds[i], targets[i]) = nodes[i];
        }

        return new()
        {
            Columns = new(tested),
            Thresholds = Series.Own(thresholds),
            Targets = new(targets),
            Mixtures = [.. mixtures],
        };
    }

    private readonly record struct Node(int Column, double Threshold, int Target);
}
