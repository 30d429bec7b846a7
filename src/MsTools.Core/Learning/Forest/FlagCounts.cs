using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>
/// For a table of flags, such as the presence of peaks: in each open node of a tree, the weight of each class that has
/// each flag. Only the smaller child of a node is counted, all columns at once; the larger is what remains.
/// </summary>
/// <param name="flags">For each row, its flags as 0 or 1.</param>
internal sealed class FlagCounts(Vector<ushort>[][] flags, int classCount)
{
    private readonly int width = flags[0].Length;

    // One table for each place on the grower's stack of open nodes.
    private readonly List<Vector<ushort>[]> tables = [];

    /// <summary>
    /// The counts of the node at a place on the stack: class after class, each padded to whole vectors.
    /// </summary>
    public ReadOnlySpan<Vector<ushort>> this[int place] => tables[place];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int place, ReadOnlySpan<Draw> draws)
    {
        if (place == tables.Count)
        {
            tables.Add(new Vector<ushort>[classCount * width]);
        }

        var table = tables[place];
        Array.Clear(table);
        for (var next = 0; next < draws.Length; )
        {
            // Two rows of a class at a time halve the traffic of its sums.
            var one = draws[next++];
            var other =
                next < draws.Length && draws[next].Label == one.Label ? draws[next++] : new(one.Row, one.Label, 0);
            var sums = table.AsSpan(one.Label * width, width);
            var ones = flags[one.Row].AsSpan(0, sums.Length);
            var others = flags[other.Row].AsSpan(0, sums.Length);
            var weight = new Vector<ushort>((ushort)one.Weight);
            var otherWeight = new Vector<ushort>((ushort)other.Weight);
            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] += ones[i] * weight + others[i] * otherWeight;
            }
        }
    }

    /// <summary>Replaces the node at a place by its right child, and puts its left child at the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Divide(int place, ReadOnlySpan<Draw> left, ReadOnlySpan<Draw> right)
    {
        var leftIsSmaller = left.Length <= right.Length;
        Count(place + 1, leftIsSmaller ? left : right);
        var larger = tables[place];
        var smaller = tables[place + 1];
        for (var i = 0; i < larger.Length; i++)
        {
            larger[i] -= smaller[i];
        }

        if (!leftIsSmaller)
        {
            tables[place] = smaller;
            tables[place + 1] = larger;
        }
    }
}
