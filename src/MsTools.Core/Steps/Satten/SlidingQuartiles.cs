using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Steps;

/// <summary>The weighted quartiles of a sliding window, exactly, in a time that does not depend on its width.</summary>
/// <remarks>
/// In the window of point i, point j weighs h² − (i − j)². That is a quadratic in j, so the weight of any set of points
/// follows from its count, Σj and Σj². Those sums are kept for each distinct value and for everything below each
/// quartile. A step adds one point, drops one, and moves each quartile by a few occupied ranks, which a bit set finds.
/// The sums may wrap around: the weights that come out of them fit in 64 bits, so they are exact all the same.
/// </remarks>
internal sealed class SlidingQuartiles : IDisposable
{
    private readonly int length;
    private readonly int halfWindow;
    private readonly int[] ranks;
    private readonly double[] distinct;
    private readonly Sums[] atRank;
    private readonly ulong[] occupied;
    private Sums all;
    private Cursor lower,
        median,
        upper;
    private int centre;

    /// <param name="first">The point whose quartiles <see cref="Next"/> gives first.</param>
    public SlidingQuartiles(ReadOnlySpan<double> values, int halfWindow, int first)
    {
        length = values.Length;
        this.halfWindow = halfWindow;
        centre = first;
        ranks = ArrayPool<int>.Shared.Rent(length);
        distinct = ArrayPool<double>.Shared.Rent(length);
        var count = Ranking.Rank(values, ranks, distinct);
        atRank = ArrayPool<Sums>.Shared.Rent(count);
        atRank.AsSpan(0, count).Clear();
        occupied = new ulong[count / 64 + 1];

        for (var point = Math.Max(0, first - halfWindow + 1); point < Math.Min(length, first + halfWindow - 1); point++)
        {
            Count(point, sign: 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Lower, double Median, double Upper) Next()
    {
        if (centre + halfWindow - 1 < length)
        {
            Count(centre + halfWindow - 1, sign: 1);
        }

        var kernel = new Kernel((long)halfWindow * halfWindow - (long)centre * centre, 2L * centre);
        var total = kernel.Weigh(all);
        var quartiles = (
            Settle(ref lower, kernel, total),
            Settle(ref median, kernel, 2 * total),
            Settle(ref upper, kernel, 3 * total)
        );

        if (++centre >= halfWindow)
        {
            Count(centre - halfWindow, sign: -1);
        }

        return quartiles;
    }

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(ranks);
        ArrayPool<double>.Shared.Return(distinct);
        ArrayPool<Sums>.Shared.Return(atRank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(int point, long sign)
    {
        var rank = ranks[point];
        var change = new Sums(sign, sign * point, sign * point * point);
        ref var here = ref atRank[rank];
        here.Add(change);
        all.Add(change);
        occupied[rank >> 6] = (occupied[rank >> 6] & ~(1UL << rank)) | ((here.Points == 0 ? 0UL : 1UL) << rank);

        // Which side a point falls on is a coin toss, so a mask is far cheaper here than a branch.
        lower.Below.Add(change, mask: (rank - lower.Rank) >> 31);
        median.Below.Add(change, mask: (rank - median.Rank) >> 31);
        upper.Below.Add(change, mask: (rank - upper.Rank) >> 31);
    }

    /// <summary>
    /// Moves to the first value at which the weight so far reaches the target, and interpolates from the one before.
    /// </summary>
    /// <param name="target">Four times the weight that lies below the quartile, so that it is a whole number.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Settle(ref Cursor cursor, Kernel kernel, long target)
    {
        var rank = cursor.Rank;
        var below = 4 * kernel.Weigh(cursor.Below);
        var here = 4 * kernel.Weigh(atRank[rank]);
        while (below >= target)
        {
            rank = OccupiedBefore(rank);
            cursor.Below.Subtract(atRank[rank]);
            here = 4 * kernel.Weigh(atRank[rank]);
            below -= here;
        }

        while (below + here < target)
        {
            cursor.Below.Add(atRank[rank]);
            below += here;
            rank = OccupiedAfter(rank);
            here = 4 * kernel.Weigh(atRank[rank]);
        }

        cursor.Rank = rank;
        var before = distinct[below == 0 ? rank : OccupiedBefore(rank)];
        return before + (double)(target - below) / here * (distinct[rank] - before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OccupiedBefore(int rank)
    {
        var index = rank >> 6;
        var word = occupied[index] & ((1UL << rank) - 1);
        while (word == 0)
        {
            word = occupied[--index];
        }

        return (index << 6) + 63 - BitOperations.LeadingZeroCount(word);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OccupiedAfter(int rank)
    {
        var index = rank >> 6;
        var word = occupied[index] & (~1UL << rank);
        while (word == 0)
        {
            word = occupied[++index];
        }

        return (index << 6) + BitOperations.TrailingZeroCount(word);
    }

    /// <summary>The weight h² − (i − j)², expanded for one i.</summary>
    private readonly record struct Kernel(long Constant, long Linear)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Weigh(in Sums sums) => Constant * sums.Points + Linear * sums.Indexes - sums.Squares;
    }

    private struct Sums(long points, long indexes, long squares)
    {
        public long Points = points,
            Indexes = indexes,
            Squares = squares;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in Sums other, long mask = -1)
        {
            Points += other.Points & mask;
            Indexes += other.Indexes & mask;
            Squares += other.Squares & mask;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Subtract(in Sums other)
        {
            Points -= other.Points;
            Indexes -= other.Indexes;
            Squares -= other.Squares;
        }
    }

    /// <summary>Where a quartile stands, and the sums of all points of lower rank.</summary>
    private struct Cursor
    {
        public int Rank;
        public Sums Below;
    }
}
