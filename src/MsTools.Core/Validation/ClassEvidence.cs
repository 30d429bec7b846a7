using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Validating;

/// <summary>
/// What the ROC curves rank by: each class's share of all the scores of an answer. Q5's probability alone would not do.
/// It falls again beyond the class's mean, where a spectrum is furthest from the other classes.
/// </summary>
internal sealed class ClassEvidence
{
    private const double Rounding = 1e-9;

    // Only shares above 0 are kept, since a large library scores few of its classes for any one spectrum.
    private readonly List<double>[] shares;
    private readonly List<bool>[] isOwn;
    private readonly int[] ownCounts;
    private readonly int scoredCount;

    public ClassEvidence(IEnumerable<Answer> answers, int classCount)
    {
        shares = [.. Enumerable.Range(0, classCount).Select(_ => new List<double>())];
        isOwn = [.. Enumerable.Range(0, classCount).Select(_ => new List<bool>())];
        ownCounts = new int[classCount];
        foreach (var answer in answers.Where(answer => answer.IsScored))
        {
            scoredCount++;
            ownCounts[answer.Known]++;
            Add(answer);
        }
    }

    /// <summary>One class against the rest. Spectra that were not scored are left out.</summary>
    public ValueList<RocPoint> Curve(int label)
    {
        var ownAtZero = ownCounts[label] - isOwn[label].Count(own => own);
        return Roc.Curve(
            CollectionsMarshal.AsSpan(shares[label]),
            CollectionsMarshal.AsSpan(isOwn[label]),
            positivesAtZero: ownAtZero,
            negativesAtZero: scoredCount - shares[label].Count - ownAtZero
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Answer answer)
    {
        var total = 0.0;
        foreach (var score in answer.Scores.AsSpan())
        {
            total += score;
        }

        // Scores that sum to one are left alone, lest rounding break their ties.
        var divisor = Math.Abs(total - 1) < Rounding ? 1 : total;
        for (var i = 0; i < answer.Labels.Length; i++)
        {
            var label = answer.Labels[i];
            var share = total == 0 ? (answer.Best == label ? 1 : 0) : answer.Scores[i] / divisor;
            if (share > 0)
            {
                shares[label].Add(share);
                isOwn[label].Add(answer.Known == label);
            }
        }
    }
}
