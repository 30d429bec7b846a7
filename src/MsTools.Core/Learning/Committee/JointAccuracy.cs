using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>
/// Scores the committees of all pairs together, by coupling their votes on each test row (section 4.8).
/// </summary>
internal sealed class JointAccuracy(
    int[] labels,
    int classCount,
    Holdout holdout,
    Population[] populations,
    VoteCounter[] counters
)
{
    private readonly PairwiseCoupling coupling = new(classCount);
    private readonly (int First, int Second)[] pairs = PairwiseCoupling.Pairs(classCount);
    private readonly double[] shares = new double[labels.Length * populations.Length];
    private readonly double[] probabilities = new double[classCount];
    private int[] testRows = [];

    /// <summary>Call this after each draw of the holdout.</summary>
    public void Prepare() =>
        testRows = [.. Enumerable.Range(0, labels.Length).Where(row => RowSet.Contains(holdout.Test, row))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountCorrect(int individual)
    {
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            counters[pair].VoteShares(populations[pair][individual], testRows, shares.AsSpan(pair), pairs.Length);
        }

        var correct = 0;
        for (var at = 0; at < testRows.Length; at++)
        {
            var rowShares = shares.AsSpan(at * pairs.Length, pairs.Length);
            var label = labels[testRows[at]];
            if (WinsUnanimously(rowShares, label) || WinsCoupled(rowShares, label))
            {
                correct++;
            }
        }

        return correct;
    }

    /// <summary>Such a class gets probability 1, so the usual case needs no equations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WinsUnanimously(ReadOnlySpan<double> rowShares, int label)
    {
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            if (
                (pairs[pair].First == label && rowShares[pair] < 1)
                || (pairs[pair].Second == label && rowShares[pair] > 0)
            )
            {
                return false;
            }
        }

        return true;
    }

    private bool WinsCoupled(ReadOnlySpan<double> rowShares, int label)
    {
        coupling.Solve(rowShares, probabilities);
        return Scores.Leader(probabilities) == label;
    }
}
