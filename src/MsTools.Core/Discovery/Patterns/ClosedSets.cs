using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Discovery;

/// <summary>Items that occur together, and the rows in which they do, as bits.</summary>
internal sealed record ClosedSet(int[] Items, ulong[] Rows, int Support);

/// <summary>
/// Lists closed frequent sets by descending support. Each set has one parent, from which it follows by adding an item
/// and closing without gaining any earlier item, so none comes twice and none needs to be remembered.
/// </summary>
/// <param name="items">For each item, the rows that have it, as bits.</param>
/// <param name="mostWaiting">The most sets that may be queued in all, which bounds both time and memory.</param>
internal sealed class ClosedSets(ulong[][] items, int leastSupport, int mostWaiting)
{
    private readonly PriorityQueue<(ClosedSet Parent, int Item), (int, int)> waiting = new();
    private int queued;

    /// <summary>Whether the listing ended at its bound, with sets still to come.</summary>
    public bool GaveUp { get; private set; }

    public static ulong[] Bits(int count, Func<int, bool> isSet)
    {
        var bits = new ulong[(count + 63) / 64];
        for (var row = 0; row < count; row++)
        {
            bits[row / 64] |= isSet(row) ? 1UL << row % 64 : 0;
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBoth(ulong[] one, ulong[] other)
    {
        var count = 0;
        for (var word = 0; word < one.Length; word++)
        {
            count += BitOperations.PopCount(one[word] & other[word]);
        }

        return count;
    }

    /// <summary>
    /// The sets that are closed among these rows. The first holds the items of them all, and so may be empty.
    /// </summary>
    public IEnumerable<ClosedSet> List(ulong[] among, WorkContext work)
    {
        if ((int)TensorPrimitives.PopCount<ulong>(among) < leastSupport)
        {
            yield break;
        }

        yield return Close([], among, added: -1)!;
        while (waiting.TryDequeue(out var next, out _))
        {
            work.Report("Finding patterns", (double)queued / mostWaiting);
            if (queued > mostWaiting)
            {
                GaveUp = true;
                yield break;
            }

            var rows = new ulong[among.Length];
            TensorPrimitives.BitwiseAnd<ulong>(next.Parent.Rows, items[next.Item], rows);
            if (Close(next.Parent.Items, rows, next.Item) is { } set)
            {
                yield return set;
            }
        }
    }

    /// <summary>
    /// The set of all items that these rows share, with its children queued. Null if another parent leads to it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClosedSet? Close(int[] parentItems, ulong[] rows, int added)
    {
        var support = (int)TensorPrimitives.PopCount<ulong>(rows);
        List<int> shared = [];
        List<(int Item, int Support)> children = [];
        for (var item = 0; item < items.Length; item++)
        {
            var count = CountBoth(rows, items[item]);
            if (count == support)
            {
                if (item < added && Array.BinarySearch(parentItems, item) < 0)
                {
                    return null;
                }

                shared.Add(item);
            }
            else if (item > added && count >= leastSupport)
            {
                children.Add((item, count));
            }
        }

        var set = new ClosedSet([.. shared], rows, support);
        children.ForEach(child => waiting.Enqueue((set, child.Item), (-child.Support, queued++)));
        return set;
    }
}
