using System.Buffers;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>The leaf that the row at a place reaches when the column of a slot is permuted.</summary>
internal readonly record struct Arrival(int Place, int Slot, int Leaf);

/// <summary>
/// Sends rows down a tree all together, node by node, which unlike a walk for each row never waits for memory. Where a
/// path first tests a column, each row sends out a copy that has another row's value in that column.
/// </summary>
/// <param name="offsets">For each slot, how many places further on the row lies that gives the other value.</param>
internal sealed class PermutedDescent(
    DecisionTree tree,
    TrainingSet set,
    RankedColumns columns,
    int[] rows,
    int[] slotOfNode,
    int[] offsets
) : IDisposable
{
    private const int Unchanged = -1;

    private readonly int[] leaves = new int[rows.Length];
    private readonly bool[] isOnPath = new bool[offsets.Length];
    private Traveller[] travellers = ArrayPool<Traveller>.Shared.Rent(rows.Length + 1);
    private Traveller[] spare = ArrayPool<Traveller>.Shared.Rent(rows.Length + 1);
    private Arrival[] arrivals = ArrayPool<Arrival>.Shared.Rent(rows.Length + 1);
    private int arrivalCount;

    /// <summary>Where the copies ended. A row has none for a column that cannot change its path.</summary>
    public ReadOnlySpan<Arrival> Arrivals => arrivals.AsSpan(0, arrivalCount);

    /// <summary>Returns the leaf of each unchanged row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Run()
    {
        for (var place = 0; place < rows.Length; place++)
        {
            travellers[place] = new(place, Unchanged);
        }

        // The right child goes first. Its travellers are the last in the array, so they have room for their copies.
        var open = new Stack<Visit>();
        open.Push(new(0, 0, rows.Length));
        while (open.TryPop(out var visit))
        {
            var (node, start, end) = visit;
            if (node < 0)
            {
                isOnPath[~node] = false;
            }
            else if (tree.Columns.AsSpan()[node] == DecisionTree.Leaf)
            {
                Arrive(node, travellers.AsSpan(start..end));
            }
            else if (end > start)
            {
                var slot = slotOfNode[node];
                if (!isOnPath[slot])
                {
                    isOnPath[slot] = true;
                    open.Push(new(~slot, 0, 0));
                    end = SendCopies(node, start, end);
                }

                var middle = start + Partition(node, travellers.AsSpan(start..end));
                var left = tree.Targets.AsSpan()[node];
                open.Push(new(left, start, middle));
                open.Push(new(left + 1, middle, end));
            }
        }

        return leaves;
    }

    public void Dispose()
    {
        ArrayPool<Traveller>.Shared.Return(travellers);
        ArrayPool<Traveller>.Shared.Return(spare);
        ArrayPool<Arrival>.Shared.Return(arrivals);
    }

    /// <summary>The row that lies so many places on, going round. It is hot, so it wraps without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Donor(int[] rows, int place, int offset) =>
        rows[place + offset - (rows.Length & ((rows.Length - 1 - place - offset) >> 31))];

    private static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            var larger = ArrayPool<T>.Shared.Rent(2 * length);
            array.CopyTo(larger, 0);
            ArrayPool<T>.Shared.Return(array);
            array = larger;
        }
    }

    /// <summary>Appends the copies, and returns the new end. The unchanged rows always come first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SendCopies(int node, int start, int end)
    {
        Reserve(ref travellers, 2 * end - start);
        var column = tree.Columns.AsSpan()[node];
        var slot = slotOfNode[node];
        var all = travellers;
        var last = end;
        var ranks = columns.Ranks(column);
        var unseen = rows;
        var offset = offsets[slot];
        var mayPool = columns.MayPool(column) ? 1 : 0;
        for (var i = start; i < last && all[i].Slot == Unchanged; i++)
        {
            var place = all[i].Place;

            // The copy is always written, and kept only if its value may differ: a branch would be a coin toss.
            // .NET would branch on two conditions, so they are joined as numbers.
            all[end] = new(place, slot);
            end += (ranks[Donor(unseen, place, offset)] != ranks[unseen[place]] ? 1 : 0) | mayPool;
        }

        return end;
    }

    /// <summary>
    /// Moves those that go left to the front, keeping the order on each side, and returns their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Partition(int node, Span<Traveller> members)
    {
        Reserve(ref spare, members.Length);
        var column = tree.Columns.AsSpan()[node];
        var threshold = tree.Thresholds.AsSpan()[node];
        var slot = slotOfNode[node];
        var others = spare;
        var ranks = columns.Ranks(column);
        var unseen = rows;
        var offset = offsets[slot];

        // The cut would know the side of a flag too, but asking it takes longer.
        var isFlag = columns.Levels(column) == 2;
        var cut = new RankCut(columns.Levels(column), columns.MayPool(column));
        var left = 0;
        var right = 0;
        foreach (var member in members)
        {
            var row = member.Slot == slot ? Donor(unseen, member.Place, offset) : unseen[member.Place];

            int rank = ranks[row];
            var goesRight =
                isFlag ? rank
                : cut.Knows(rank) ? cut.SideOf(rank)
                : cut.Learn(rank, set.Row(row)[column] > threshold);

            // It is written to both sides, since a branch here would be a coin toss.
            members[left] = others[right] = member;
            left += 1 - goesRight;
            right += goesRight;
        }

        others.AsSpan(0, right).CopyTo(members[left..]);
        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrive(int leaf, ReadOnlySpan<Traveller> members)
    {
        Reserve(ref arrivals, arrivalCount + members.Length);
        foreach (var member in members)
        {
            if (member.Slot == Unchanged)
            {
                leaves[member.Place] = leaf;
            }
            else
            {
                arrivals[arrivalCount++] = new(member.Place, member.Slot, leaf);
            }
        }
    }

    /// <summary>A row, or its copy for a slot, in one machine word.</summary>
    private readonly struct Traveller(int place, int slot)
    {
        private readonly long bits = (uint)place | ((long)slot << 32);

        public int Place => (int)bits;

        public int Slot => (int)(bits >> 32);
    }

    /// <summary>
    /// A node with its travellers. A negative node is the complement of a slot, which leaves the path here.
    /// </summary>
    private readonly record struct Visit(int Node, int Start, int End);
}
