using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MsTools.Core.Learning;

/// <summary>
/// Rules out most columns of a node of two classes, at a fraction of the cost of searching them. It counts the weights
/// in 16 bins of ranks, all in one vector. No split within a bin can be better than to send all of the bin's one class
/// left, and all of its other class right.
/// </summary>
internal sealed class TwoClassBound(int rowCount)
{
    private const int Bins = 16;
    private const int FewestDraws = 12;

    // Covers the rounding of single precision, so that the bound never hides a better split.
    private const double Margin = 0.999;

    private readonly int[] rows = new int[rowCount];
    private readonly Vector256<short>[] weights = new Vector256<short>[Math.Min(rowCount, short.MaxValue)];
    private int firstEnd;
    private int count;
    private int firstTotal;
    private int secondTotal;

    /// <param name="draws">Those of the first class, and then those of the second.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(ReadOnlySpan<Draw> draws, int firstCount, int firstWeight, int secondWeight)
    {
        firstEnd = firstCount;
        firstTotal = firstWeight;
        secondTotal = secondWeight;
        count = draws.Length >= FewestDraws && firstWeight + secondWeight <= short.MaxValue ? draws.Length : 0;
        for (var i = 0; i < count; i++)
        {
            rows[i] = draws[i].Row;
            weights[i] = Vector256.Create((short)draws[i].Weight);
        }
    }

    /// <summary>False only if lead² / (left weight × right weight) stays at or below the bar for each split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MayBeat(double bar, ReadOnlySpan<ushort> ranks, int levels)
    {
        if (count == 0 || bar <= 0 || levels > short.MaxValue - Bins)
        {
            return true;
        }

        var ends = (Vector256<short>.Indices + Vector256<short>.One) * (short)((levels + Bins - 1) / Bins);
        var first = WeightsBelow(ends, ranks, 0, firstEnd);
        var second = WeightsBelow(ends, ranks, firstEnd, count);
        var least = (float)(Margin * bar);
        return Beats(first, BinBefore(second), least) | Beats(BinBefore(first), second, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> BinBefore(Vector256<short> sums) =>
        Vector256.Shuffle(sums, Vector256.Create(-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<short> WeightsBelow(Vector256<short> ends, ReadOnlySpan<ushort> ranks, int start, int end)
    {
        // A measured hot loop. Each row has a rank, so no index needs checking.
        var members = rows.AsSpan(start..end);
        var counts = weights.AsSpan(start, members.Length);
        ref var rank = ref Unsafe.As<ushort, short>(ref MemoryMarshal.GetReference(ranks));
        var sums = Vector256<short>.Zero;
        for (var i = 0; i < members.Length; i++)
        {
            var isBelow = Vector256.GreaterThan(ends, Vector256.Create(Unsafe.Add(ref rank, (uint)members[i])));
            sums += isBelow & counts[i];
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Beats(Vector256<short> first, Vector256<short> second, float bar) =>
        Beats(Vector256.WidenLower(first), Vector256.WidenLower(second), bar)
        | Beats(Vector256.WidenUpper(first), Vector256.WidenUpper(second), bar);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Beats(Vector256<int> first, Vector256<int> second, float bar)
    {
        var lead = Vector256.ConvertToSingle(first * secondTotal - second * firstTotal);
        var sides = Vector256.ConvertToSingle(
            (first + second) * (Vector256.Create(firstTotal + secondTotal) - first - second)
        );
        return Vector256.GreaterThanAny(lead * lead, bar * sides);
    }
}
