using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Puts the draws of a node in the order of their ranks in a column, without a branch on those ranks.</summary>
internal sealed class RankSorter(int rowCount)
{
    private const int MostCounted = 64;
    private const int MostDigits = 256;

    // A key is a rank with the draw's place below it, so that no two are equal.
    private const int PlaceBits = 8;

    private readonly Draw[] sorted = new Draw[rowCount];
    private readonly ulong[] spare = new ulong[rowCount];
    private readonly int[] keys = new int[MostCounted];
    private readonly int[] places = new int[MostCounted];
    private readonly int[] starts = new int[2 * MostDigits];

    /// <summary>The draws, each with its rank in the place of its row. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Draw> Sort(ReadOnlySpan<Draw> draws, ReadOnlySpan<ushort> ranks, int levels)
    {
        var result = sorted.AsSpan(0, draws.Length);
        if (draws.Length <= MostCounted)
        {
            SortByCounting(draws, ranks, result);
        }
        else
        {
            SortByDigits(draws, ranks, levels, result);
        }

        return result;
    }

    /// <summary>Each of a few draws goes behind as many others as have a lower key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByCounting(ReadOnlySpan<Draw> draws, ReadOnlySpan<ushort> ranks, Span<Draw> result)
    {
        var own = keys.AsSpan(0, draws.Length);
        for (var i = 0; i < own.Length; i++)
        {
            own[i] = (ranks[draws[i].Row] << PlaceBits) | i;
        }

        for (var first = 0; first < own.Length; first += Vector<int>.Count)
        {
            var some = new Vector<int>(keys, first);
            var lower = Vector<int>.Zero;

            // A true comparison gives minus one.
            foreach (var key in own)
            {
                lower -= Vector.GreaterThan(some, new Vector<int>(key));
            }

            lower.CopyTo(places, first);
        }

        for (var i = 0; i < own.Length; i++)
        {
            result[places[i]] = draws[i].WithRow(own[i] >> PlaceBits);
        }
    }

    /// <summary>A radix sort in two digits, each of half the bits that the column's ranks have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByDigits(ReadOnlySpan<Draw> draws, ReadOnlySpan<ushort> ranks, int levels, Span<Draw> result)
    {
        var bits = BitOperations.Log2((uint)levels - 1) + 1;
        var shift = bits / 2;
        var low = starts.AsSpan(0, 1 << shift);
        var high = starts.AsSpan(low.Length, 1 << (bits - shift));
        starts.AsSpan(0, low.Length + high.Length).Clear();
        for (var i = 0; i < result.Length; i++)
        {
            int rank = ranks[draws[i].Row];
            result[i] = draws[i].WithRow(rank);
            low[rank & (low.Length - 1)]++;
            high[rank >> shift]++;
        }

        // A draw is one word, whose lowest bits now hold the rank.
        var words = MemoryMarshal.Cast<Draw, ulong>(result);
        var between = spare.AsSpan(0, result.Length);
        Ranking.Distribute(words, between, low, 0);
        Ranking.Distribute(between, words, high, shift);
    }
}
