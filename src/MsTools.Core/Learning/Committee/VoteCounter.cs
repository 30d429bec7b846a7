using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>Counts a committee's votes on all rows at once, for one pair of classes.</summary>
/// <remarks>
/// Each row has a five-bit counter, spread over five words. It starts at 16 less the votes that a majority needs, so
/// its top bit says whether the majority was reached. The loops that add to it are hot, and stay terse: each line is
/// one half adder.
/// </remarks>
internal sealed class VoteCounter(StumpPool pool, Holdout holdout)
{
    public const int MostStumps = 31;

    private readonly ulong[] learningFirst = new ulong[pool.Words];
    private readonly ulong[] learningSecond = new ulong[pool.Words];
    private readonly ulong[] test = new ulong[pool.Words];
    private readonly ulong[] reversals = new ulong[MostStumps];
    private long firstCount;
    private long secondCount;

    /// <summary>Call this after each draw of the holdout.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare()
    {
        for (var word = 0; word < test.Length; word++)
        {
            learningFirst[word] = holdout.Learning[word] & pool.First[word];
            learningSecond[word] = holdout.Learning[word] & pool.Second[word];
            test[word] = holdout.Test[word] & (pool.First[word] | pool.Second[word]);
        }

        firstCount = RowSet.CountShared(learningFirst, learningFirst);
        secondCount = RowSet.CountShared(learningSecond, learningSecond);
    }

    /// <summary>How many test rows get a right majority. A tie is wrong.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountCorrect(ReadOnlySpan<int> committee)
    {
        FixVotes(committee);
        var correct = 0;
        for (var word = 0; word < test.Length; word++)
        {
            var (ones, twos, fours, eights) = Start(committee.Length);
            var majority = 0UL;
            for (var i = 0; i < committee.Length; i++)
            {
                var carry = pool.VotesFirst(committee[i])[word] ^ reversals[i] ^ pool.Second[word];
                (ones, carry) = (ones ^ carry, ones & carry);
                (twos, carry) = (twos ^ carry, twos & carry);
                (fours, carry) = (fours ^ carry, fours & carry);
                (eights, majority) = (eights ^ carry, majority | (eights & carry));
            }

            correct += BitOperations.PopCount(majority & test[word]);
        }

        return correct;
    }

    /// <summary>
    /// For each of these rows, the share of the votes that go to the first class, written at every stride-th place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void VoteShares(ReadOnlySpan<int> committee, ReadOnlySpan<int> rows, Span<double> shares, int stride)
    {
        FixVotes(committee);
        for (var at = 0; at < rows.Length; at++)
        {
            var votes = 0UL;
            for (var i = 0; i < committee.Length; i++)
            {
                votes += ((pool.VotesFirst(committee[i])[rows[at] >> 6] ^ reversals[i]) >> rows[at]) & 1;
            }

            shares[at * stride] = (double)votes / committee.Length;
        }
    }

    /// <summary>
    /// The share of the rows, averaged over the bands, in which a majority of the votes is safely right.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SafeShare(ReadOnlySpan<int> committee)
    {
        var start = Start(committee.Length);
        var safe = 0;
        for (var word = 0; word < pool.SafeWords; word += Vector<ulong>.Count)
        {
            Vector<ulong> ones = new(start.Ones),
                twos = new(start.Twos),
                fours = new(start.Fours),
                eights = new(start.Eights),
                majority = default;
            foreach (var stump in committee)
            {
                var carry = new Vector<ulong>(pool.Safe(stump)[word..]);
                (ones, carry) = (ones ^ carry, ones & carry);
                (twos, carry) = (twos ^ carry, twos & carry);
                (fours, carry) = (fours ^ carry, fours & carry);
                (eights, majority) = (eights ^ carry, majority | (eights & carry));
            }

            for (var lane = 0; lane < Vector<ulong>.Count; lane++)
            {
                safe += BitOperations.PopCount(majority[lane]);
            }
        }

        return (double)safe / (StumpPool.Bands.Length * pool.RowCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Ones, ulong Twos, ulong Fours, ulong Eights) Start(int stumps)
    {
        long start = 16 - (stumps / 2 + 1);
        return (
            (ulong)-(start & 1),
            (ulong)-((start >> 1) & 1),
            (ulong)-((start >> 2) & 1),
            (ulong)-((start >> 3) & 1)
        );
    }

    /// <summary>
    /// Reverses each stump that votes the other way on the learning rows than on all (equations 1 and 2).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FixVotes(ReadOnlySpan<int> committee)
    {
        for (var i = 0; i < committee.Length; i++)
        {
            var votes = pool.VotesFirst(committee[i]);
            var lead =
                RowSet.CountShared(votes, learningFirst) * secondCount
                - RowSet.CountShared(votes, learningSecond) * firstCount;
            reversals[i] = (ulong)(lead >> 63);
        }
    }
}
