using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>Rows whose rank in the column is at most <see cref="Rank"/> go left.</summary>
/// <param name="Purity">
/// Over both sides, the sum of the squared class weights over the side's weight. Highest means least Gini impurity.
/// </param>
internal readonly record struct NodeSplit(int Column, int Rank, double Purity)
{
    public static NodeSplit None => new(-1, 0, 0);
}

/// <summary>Finds the best Gini split of a node in one column after another.</summary>
internal sealed class SplitFinder(RankedColumns columns, int rowCount, int classCount, int smallestLeaf)
{
    private readonly RankSorter sorter = new(classCount > 2 ? rowCount : 0);

    // For two classes: the weights of each rank, and a bit set of the ranks that have any.
    private readonly ulong[] occupied = new ulong[rowCount / 64 + 1];
    private readonly long[] pairAtRank = new long[
        HasPairs(columns, classCount) ? Math.Min(rowCount, RankedColumns.MostLevels) : 0
    ];
    private readonly TwoClassBound bound = new(HasPairs(columns, classCount) ? rowCount : 0);
    private readonly int[] totals = new int[classCount];
    private readonly int[] classEnds = new int[classCount];
    private readonly int[] left = new int[classCount];

    // Each row's draw, and the last node that it was in, by which a sparse column finds its rows in the current one.
    private readonly (int Node, Draw Draw)[] lastSeen = new (int, Draw)[classCount > 2 ? rowCount : 0];
    private readonly Draw[] raisedInNode = new Draw[classCount > 2 ? rowCount : 0];
    private readonly int[] onRightByClass = new int[classCount];
    private int node;
    private long squares;
    private int weight;

    /// <summary>The weight of each class in the current node.</summary>
    public ReadOnlySpan<int> ClassWeights => totals;

    /// <summary>Whether the current node holds one class, or is too light to split.</summary>
    public bool IsFinal => squares == (long)weight * weight || weight < 2 * smallestLeaf;

    /// <summary>Starts on a node, whose draws are in the order of their labels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(ReadOnlySpan<Draw> draws)
    {
        squares = 0;
        weight = 0;
        for (int label = 0, next = 0; label < totals.Length; label++)
        {
            var total = 0;
            for (; next < draws.Length && draws[next].Label == label; next++)
            {
                total += draws[next].Weight;
            }

            totals[label] = total;
            classEnds[label] = next;
            squares += (long)total * total;
            weight += total;
        }

        node++;
        for (var i = 0; classCount > 2 && i < draws.Length; i++)
        {
            lastSeen[draws[i].Row] = (node, draws[i]);
        }

        if (HasPairs(columns, classCount))
        {
            bound.Enter(draws, classEnds[0], totals[0], totals[1]);
        }
    }

    /// <summary>Returns the column's best split if it beats the best so far, and that one if not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeSplit Improve(NodeSplit best, int column, ReadOnlySpan<Draw> draws) =>
        columns.Levels(column) switch
        {
            1 => best,
            _ when best.Purity >= weight => best, // Both of its sides are pure.
            2 => ImproveByFlag(best, column, draws),
            _ when classCount == 2 => bound.MayBeat(LeadToBeat(best), columns.Ranks(column), columns.Levels(column))
                ? ImproveForTwo(best, column, draws)
                : best,
            _ when columns.RaisedRows(column) is { } raised && raised.Length < 2 * draws.Length => ImproveSparse(
                best,
                column,
                raised
            ),
            _ => ImproveByScan(best, column, draws),
        };

    /// <summary>The same from the node's <see cref="FlagCounts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeSplit ImproveByCounts(NodeSplit best, int column, ReadOnlySpan<ushort> counts)
    {
        var leftSquares = 0L;
        var rightSquares = 0L;
        var rightWeight = 0;
        var width = counts.Length / totals.Length;
        for (var label = 0; label < totals.Length; label++)
        {
            int right = counts[label * width + column];
            rightWeight += right;
            rightSquares += (long)right * right;
            leftSquares += (long)(totals[label] - right) * (totals[label] - right);
        }

        return Better(best, column, 0, leftSquares, rightSquares, weight - rightWeight);
    }

    /// <summary>Whether the search for two classes is ever used. Flags have one of their own.</summary>
    private static bool HasPairs(RankedColumns columns, int classCount) =>
        classCount == 2 && columns.FlagsByRow is null;

    /// <summary>A column of two values, such as the presence of a peak, has one split, and sums find it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSplit ImproveByFlag(NodeSplit best, int column, ReadOnlySpan<Draw> draws)
    {
        var ranks = columns.Ranks(column);
        var leftSquares = 0L;
        var rightSquares = 0L;
        var rightWeight = 0;
        for (int label = 0, start = 0; label < totals.Length; start = classEnds[label++])
        {
            var right = 0;
            foreach (var draw in draws[start..classEnds[label]])
            {
                right += ranks[draw.Row] * draw.Weight;
            }

            rightWeight += right;
            rightSquares += (long)right * right;
            leftSquares += (long)(totals[label] - right) * (totals[label] - right);
        }

        return Better(best, column, 0, leftSquares, rightSquares, weight - rightWeight);
    }

    /// <summary>The weights of two classes fit in the halves of one number, so a rank needs no list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSplit ImproveForTwo(NodeSplit best, int column, ReadOnlySpan<Draw> draws)
    {
        var ranks = columns.Ranks(column);
        var words = occupied.AsSpan(0, (columns.Levels(column) + 63) / 64);
        var pairs = pairAtRank;
        foreach (var draw in draws)
        {
            int rank = ranks[draw.Row];
            pairs[rank] += (long)draw.Weight << (32 * draw.Label);
            words[rank >> 6] |= 1UL << rank;
        }

        // For two classes the purity rises with lead² / (left weight × right weight), which is quicker to test.
        var firstTotal = (long)totals[0];
        var secondTotal = (long)totals[1];
        var total = (long)weight;
        var below = 0L;
        var bar = LeadToBeat(best);
        for (var index = 0; index < words.Length; index++)
        {
            for (var word = words[index]; word != 0; word &= word - 1)
            {
                var rank = (index << 6) + BitOperations.TrailingZeroCount(word);
                below += pairs[rank];
                pairs[rank] = 0;
                var first = below & uint.MaxValue;
                var second = below >> 32;
                double lead = first * secondTotal - second * firstTotal;
                if (lead * lead > bar * ((first + second) * (total - first - second)))
                {
                    best = Better(
                        best,
                        column,
                        rank,
                        Squares(first, second),
                        Squares(firstTotal - first, secondTotal - second),
                        (int)(first + second)
                    );
                    bar = LeadToBeat(best);
                }
            }

            words[index] = 0;
        }

        return best;
    }

    // A hair too low, so that rounding never hides a split from the exact comparison.
    private double LeadToBeat(NodeSplit best) => (best.Purity * (1 - 1e-12) * weight - squares) / 2;

    private static long Squares(long one, long other) => one * one + other * other;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSplit ImproveByScan(NodeSplit best, int column, ReadOnlySpan<Draw> draws)
    {
        var sorted = sorter.Sort(draws, columns.Ranks(column), columns.Levels(column));
        var onLeft = left;
        var inNode = totals;
        var leftSquares = 0L;
        var rightSquares = squares;
        var leftWeight = 0;
        for (var i = 0; i < sorted.Length - 1; i++)
        {
            var label = sorted[i].Label;
            var moved = sorted[i].Weight;
            var before = onLeft[label];
            onLeft[label] = before + moved;
            leftSquares += (long)moved * (2 * before + moved);
            rightSquares -= (long)moved * (2 * (inNode[label] - before) - moved);
            leftWeight += moved;

            // No split can part equal values. That is asked last, since it may be a coin toss.
            var rank = sorted[i].Row;
            if (Beats(best, leftSquares, rightSquares, leftWeight) && rank < sorted[i + 1].Row)
            {
                best = Better(best, column, rank, leftSquares, rightSquares, leftWeight);
            }
        }

        Array.Clear(onLeft);
        return best;
    }

    /// <summary>The same scan, which starts with all draws of the lowest rank on the left, and visits only the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSplit ImproveSparse(NodeSplit best, int column, int[] raisedRows)
    {
        var count = 0;
        foreach (var row in raisedRows)
        {
            raisedInNode[count] = lastSeen[row].Draw;
            count += lastSeen[row].Node == node ? 1 : 0;
        }

        var raised = raisedInNode.AsSpan(0, count);
        var sides = new Sides(squares, 0, weight);
        foreach (var draw in raised)
        {
            sides = MovedRight(sides, draw.Label, draw.Weight);
        }

        var ranks = columns.Ranks(column);
        var rank = 0;
        foreach (var draw in raised)
        {
            if (ranks[draw.Row] > rank)
            {
                best = Better(best, column, rank, sides.LeftSquares, sides.RightSquares, sides.LeftWeight);
                rank = ranks[draw.Row];
            }

            sides = MovedRight(sides, draw.Label, -draw.Weight);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sides MovedRight(Sides sides, int label, int moved)
    {
        var before = onRightByClass[label];
        onRightByClass[label] = before + moved;
        return new(
            sides.LeftSquares - (long)moved * (2 * (totals[label] - before) - moved),
            sides.RightSquares + (long)moved * (2 * before + moved),
            sides.LeftWeight - moved
        );
    }

    /// <summary>Compares across the fraction bar, since nearly every split loses and a division is slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Beats(NodeSplit best, long leftSquares, long rightSquares, int leftWeight)
    {
        var (numerator, denominator) = Purity(leftSquares, rightSquares, leftWeight);
        return numerator > best.Purity * denominator && Math.Min(leftWeight, weight - leftWeight) >= smallestLeaf;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NodeSplit Better(NodeSplit best, int column, int rank, long leftSquares, long rightSquares, int leftWeight)
    {
        if (!Beats(best, leftSquares, rightSquares, leftWeight))
        {
            return best;
        }

        var (numerator, denominator) = Purity(leftSquares, rightSquares, leftWeight);
        return new(column, rank, numerator / denominator);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Numerator, double Denominator) Purity(long leftSquares, long rightSquares, int leftWeight)
    {
        double onLeft = leftWeight;
        double onRight = weight - leftWeight;
        return (leftSquares * onRight + rightSquares * onLeft, onLeft * onRight);
    }

    private readonly record struct Sides(long LeftSquares, long RightSquares, int LeftWeight);
}
