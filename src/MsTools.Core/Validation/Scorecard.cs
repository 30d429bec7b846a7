using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Validating;

/// <summary>Turns the answers of all splits into the figures of a validation.</summary>
internal sealed class Scorecard(IReadOnlyList<TrialResult> results, ValueList<string> classes, string? positiveClass)
{
    private const int ThresholdSteps = 20;

    // The one threshold of Lilien's tables that is not among those steps.
    private const double LilienThreshold = 0.63;

    private const double Rounding = 1e-9;

    private readonly Answer[] answers = [.. results.SelectMany(result => result.Answers)];

    public Validation Figures(WorkContext work)
    {
        var (all, bySplit) = Tallies(level: null);
        var threshold = results.All(result => result.Threshold == results[0].Threshold)
            ? results[0].Threshold
            : results.Average(result => result.Threshold);
        var byClass = work.Map("Drawing ROC curves", classes.Count, label =>
            WithRoc(all.OfClass(label) with { Class = classes[label] }, label)
        );
        double[] thresholds =
        [
            .. Enumerable
                .Range(0, ThresholdSteps + 1)
                .Select(step => (double)step / ThresholdSteps)
                .Union([LilienThreshold, threshold])
                .Order(),
        ];
        return new()
        {
            Accuracy = all.Accuracy,
            AccuracySpread = Spread(bySplit, tally => tally.Accuracy),
            BalancedAccuracy = all.BalancedAccuracy,
            BalancedAccuracySpread = Spread(bySplit, tally => tally.BalancedAccuracy),
            Classified = all.Classified,
            ClassifiedSpread = Spread(bySplit, tally => tally.Classified),
            AccuracyWhenClassified = all.AccuracyWhenClassified,
            Auc = Reported().Average(label => byClass[label].Auc),
            PositiveClass = positiveClass,
            Threshold = threshold,
            ConfusionMatrix = Confusion(),
            ByClass = [.. byClass],
            ByThreshold =
            [
                .. work.Map("Trying thresholds", thresholds.Length, index => AtThreshold(thresholds[index])),
            ],
            BySplit = [.. results.Zip(bySplit, OfSplit)],
        };
    }

    private static SplitPerformance OfSplit(TrialResult result, Tally tally) =>
        new()
        {
            Split = result.Number,
            Repeat = result.Repeat,
            Tested = tally.Tested,
            Accuracy = tally.Accuracy,
            BalancedAccuracy = tally.BalancedAccuracy,
            Classified = tally.Classified,
        };

    private static double? Spread(Tally[] tallies, Func<Tally, double?> figure)
    {
        double[] values = [.. tallies.Select(figure).OfType<double>()];
        var mean = values.Length == 0 ? 0 : values.Average();
        return values.Length < 2
            ? null
            : Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }

    /// <summary>
    /// A class's share of all the scores. Q5's probability alone would not do: it falls again beyond the class's mean,
    /// where a spectrum is furthest from the other classes. Scores that sum to one are left alone, lest rounding break
    /// their ties.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Evidence(Answer answer, int label)
    {
        var total = 0.0;
        foreach (var score in answer.Scores)
        {
            total += score;
        }

        return total == 0
            ? (answer.Best == label ? 1 : 0)
            : answer.Scores[label] / (Math.Abs(total - 1) < Rounding ? 1 : total);
    }

    private IEnumerable<int> Reported() =>
        positiveClass is null ? Enumerable.Range(0, classes.Count) : [classes.IndexOf(positiveClass)];

    /// <param name="level">Null takes each split at its own threshold.</param>
    private (Tally All, Tally[] BySplit) Tallies(double? level) =>
        (
            Tally.Of(results, classes.Count, level),
            [.. results.Select(result => Tally.Of([result], classes.Count, level))]
        );

    private ClassPerformance WithRoc(ClassPerformance performance, int label)
    {
        var scored = Array.FindAll(answers, answer => answer.Scores.Length > 0);
        var curve = Roc.Curve(
            Array.ConvertAll(scored, answer => Evidence(answer, label)),
            Array.ConvertAll(scored, answer => answer.Known == label)
        );
        return performance with { Roc = curve, Auc = Roc.AreaUnder(curve) };
    }

    private ThresholdPerformance AtThreshold(double level)
    {
        var (all, bySplit) = Tallies(level);
        ClassPerformance[] reported = [.. Reported().Select(all.OfClassWhenClassified)];
        return new()
        {
            Threshold = level,
            Accuracy = all.Accuracy,
            Classified = all.Classified,
            ClassifiedSpread = Spread(bySplit, tally => tally.Classified),
            AccuracyWhenClassified = all.AccuracyWhenClassified,
            AccuracyWhenClassifiedSpread = Spread(bySplit, tally => tally.AccuracyWhenClassified),
            PositivePredictiveValue = reported.Average(one => one.PositivePredictiveValue),
            Sensitivity = reported.Average(one => one.Sensitivity),
            Specificity = reported.Average(one => one.Specificity),
        };
    }

    private ConfusionMatrix Confusion()
    {
        int[][] counts = [.. classes.Select(_ => new int[classes.Count + 1])];
        foreach (var answer in answers)
        {
            var column = answer.Given >= 0 ? answer.Given : classes.Count;
            counts[answer.Known][column]++;
        }

        return new() { Classes = classes, Rows = [.. classes.Zip(counts, (label, row) => new ConfusionRow
                    {
                        Class = label,
                        Predicted = new(classes, row),
                        Unclassified = row[^1],
                    })] };
    }
}
