using System.Runtime.CompilerServices;

namespace MsTools.Core.Validating;

/// <summary>How many answers there were, and what became of them at one threshold.</summary>
internal readonly record struct Totals(int Tested, int Answered, int Right)
{
    public double Accuracy => (double)Right / Tested;

    public double Classified => (double)Answered / Tested;

    public double? AccuracyWhenClassified => Answered == 0 ? null : (double)Right / Answered;

    /// <param name="level">Null takes each answer at its model's own threshold.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Totals Of(Answer[] answers, double? level)
    {
        var answered = 0;
        var right = 0;
        foreach (var answer in answers)
        {
            var label = answer.GivenAt(level);
            answered += label >= 0 ? 1 : 0;
            right += label == answer.Known ? 1 : 0;
        }

        return new(answers.Length, answered, right);
    }
}

/// <summary>The counts behind the shares of each class, at one threshold. A share of nothing is null.</summary>
internal sealed class Tally
{
    // For each class: the spectra that have it, those of them that got any class, the spectra that got it, and those
    // that rightly did.
    private readonly int[] known;
    private readonly int[] answered;
    private readonly int[] given;
    private readonly int[] right;

    // With one class, a predictive value is 0 or 1 whatever the model does.
    private readonly bool hasSeveralClasses;

    /// <param name="level">Null takes each answer at its model's own threshold.</param>
    public Tally(Answer[] answers, int classCount, double? level)
    {
        known = new int[classCount];
        answered = new int[classCount];
        given = new int[classCount];
        right = new int[classCount];
        Add(answers, level);
        hasSeveralClasses = known.Count(count => count > 0) > 1;
        Totals = new(answers.Length, given.Sum(), right.Sum());
    }

    public Totals Totals { get; }

    public double BalancedAccuracy =>
        Enumerable.Range(0, known.Length).Average(label => Share(right[label], known[label]))!.Value;

    public ClassPerformance OfClass(int label) => Performance(label, known[label], Totals.Tested);

    /// <summary>As <see cref="OfClass"/>, but leaving out the unclassified spectra.</summary>
    public ClassPerformance OfClassWhenClassified(int label) => Performance(label, answered[label], Totals.Answered);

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

    private ClassPerformance Performance(int label, int own, int all)
    {
        var others = all - own;
        var rightlyDenied = others - (given[label] - right[label]);
        return new()
        {
            Tested = own,
            Sensitivity = Share(right[label], own),
            Specificity = Share(rightlyDenied, others),
            PositivePredictiveValue = hasSeveralClasses ? Share(right[label], given[label]) : null,
            NegativePredictiveValue = hasSeveralClasses ? Share(rightlyDenied, all - given[label]) : null,
        };
    }
}
