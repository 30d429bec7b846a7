using System.Runtime.CompilerServices;

namespace MsTools.Core.Validating;

/// <summary>The counts behind every share, at one threshold. A share of nothing is null.</summary>
internal sealed class Tally(int classCount)
{
    // For each class: the spectra that have it, those of them that got any class, the spectra that got it, and those
    // that rightly did.
    private readonly int[] known = new int[classCount];
    private readonly int[] answered = new int[classCount];
    private readonly int[] given = new int[classCount];
    private readonly int[] right = new int[classCount];

    public int Tested => known.Sum();

    public double Accuracy => (double)right.Sum() / Tested;

    public double Classified => (double)given.Sum() / Tested;

    public double? AccuracyWhenClassified => Share(right.Sum(), given.Sum());

    public double BalancedAccuracy =>
        Enumerable.Range(0, classCount).Average(label => Share(right[label], known[label]))!.Value;

    public static Tally Of(IEnumerable<TrialResult> results, int classCount, double? level)
    {
        var tally = new Tally(classCount);
        foreach (var result in results)
        {
            tally.Add(result.Answers, level);
        }

        return tally;
    }

    public ClassPerformance OfClass(int label) => Performance(label, known);

    /// <summary>As <see cref="OfClass"/>, but leaving out the unclassified spectra.</summary>
    public ClassPerformance OfClassWhenClassified(int label) => Performance(label, answered);

    private static double? Share(int part, int whole) => whole == 0 ? null : (double)part / whole;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Answer[] answers, double? level)
    {
        foreach (var answer in answers)
        {
            known[answer.Known]++;
            var label = answer.GivenAt(level);
            if (label >= 0)
            {
                answered[answer.Known]++;
                given[label]++;
                if (label == answer.Known)
                {
                    right[label]++;
                }
            }
        }
    }

    private ClassPerformance Performance(int label, int[] counted)
    {
        var others = counted.Sum() - counted[label];
        var rightlyDenied = others - (given[label] - right[label]);
        return new()
        {
            Tested = counted[label],
            Sensitivity = Share(right[label], counted[label]),
            Specificity = Share(rightlyDenied, others),
            PositivePredictiveValue = Share(right[label], given[label]),
            NegativePredictiveValue = Share(rightlyDenied, counted.Sum() - given[label]),
        };
    }
}
