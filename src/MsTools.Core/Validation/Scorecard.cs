using System.Runtime.InteropServices;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Core.Validating;

/// <summary>Turns the answers of all splits into the figures of a validation.</summary>
internal sealed class Scorecard(IReadOnlyList<TrialResult> results, ValueList<string> classes, string? positiveClass)
{
    public const string Counting = "Counting answers";

    private const int ThresholdSteps = 20;

    // The one threshold of Lilien's tables that is not among those steps.
    private const double LilienThreshold = 0.63;

    private readonly Answer[] answers = [.. results.SelectMany(result => result.Answers)];

    public Validation Figures(bool retrains, WorkContext work)
    {
        var all = new Tally(answers, classes.Count, level: null);
        var bySplit = work.Map(Counting, results.Count, index => OfSplit(results[index]));
        var (samples, evidence) = Overlap.Run(
            _ => new SampleFigures(results, retrains),
            _ => new ClassEvidence(results.SelectMany(result => result.Ranked ?? result.Answers), classes.Count),
            work
        );
        var threshold = results.All(result => result.Threshold == results[0].Threshold)
            ? results[0].Threshold
            : results.Average(result => result.Threshold);
        var byClass = work.Map("Drawing ROC curves", classes.Count, label =>
            samples.Completing(
                WithRoc(all.OfClass(label) with { Class = classes[label] }, evidence.Curve(label)),
                label
            )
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
            SampleCount = samples.BySample.Count,
            BySample = samples.BySample,
            SampleAccuracy = samples.SampleAccuracy(work),
            GuessingAccuracy = (double)byClass.Max(one => one.Tested) / answers.Length,
            Accuracy = all.Totals.Accuracy,
            AccuracyInterval = samples.Accuracy,
            BalancedAccuracyInterval = samples.BalancedAccuracy,
            AucInterval = SampleFigures.MeanAuc(Reported().Select(label => byClass[label])),
            AccuracySpread = Spread(bySplit, split => split.Accuracy),
            BalancedAccuracy = all.BalancedAccuracy,
            BalancedAccuracySpread = Spread(bySplit, split => split.BalancedAccuracy),
            Classified = all.Totals.Classified,
            ClassifiedSpread = Spread(bySplit, split => split.Classified),
            AccuracyWhenClassified = all.Totals.AccuracyWhenClassified,
            Auc = Reported().Average(label => byClass[label].Auc),
            PositiveClass = positiveClass,
            Threshold = threshold,
            ConfusionMatrix = Confusion(),
            ByClass = [.. byClass],
            ByThreshold =
            [
                .. work.Map("Trying thresholds", thresholds.Length, index => AtThreshold(thresholds[index])),
            ],
            BySplit = [.. bySplit],
        };
    }

    private static double? Spread<T>(T[] splits, Func<T, double?> figure)
    {
        double[] values = [.. splits.Select(figure).OfType<double>()];
        var mean = values.Length == 0 ? 0 : values.Average();
        return values.Length < 2
            ? null
            : Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }

    private static ClassPerformance WithRoc(ClassPerformance performance, ValueList<RocPoint> curve) =>
        performance with
        {
            Roc = curve,
            Auc = Roc.AreaUnder(curve),
        };

    private SplitPerformance OfSplit(TrialResult result)
    {
        var tally = new Tally(result.Answers, classes.Count, level: null);
        return new()
        {
            Split = result.Number,
            Repeat = result.Repeat,
            Group = result.Group,
            Tested = tally.Totals.Tested,
            Accuracy = tally.Totals.Accuracy,
            BalancedAccuracy = tally.BalancedAccuracy,
            Classified = tally.Totals.Classified,
        };
    }

    private IEnumerable<int> Reported() =>
        positiveClass is null ? Enumerable.Range(0, classes.Count) : [classes.IndexOf(positiveClass)];

    private ThresholdPerformance AtThreshold(double level)
    {
        var all = new Tally(answers, classes.Count, level);
        Totals[] bySplit = [.. results.Select(result => Totals.Of(result.Answers, level))];
        ClassPerformance[] reported = [.. Reported().Select(all.OfClassWhenClassified)];
        return new()
        {
            Threshold = level,
            Accuracy = all.Totals.Accuracy,
            Classified = all.Totals.Classified,
            ClassifiedSpread = Spread(bySplit, split => split.Classified),
            AccuracyWhenClassified = all.Totals.AccuracyWhenClassified,
            AccuracyWhenClassifiedSpread = Spread(bySplit, split => split.AccuracyWhenClassified),
            PositivePredictiveValue = reported.Average(one => one.PositivePredictiveValue),
            Sensitivity = reported.Average(one => one.Sensitivity),
            Specificity = reported.Average(one => one.Specificity),
        };
    }

    private ConfusionMatrix Confusion()
    {
        var given = classes.Select(_ => new Dictionary<int, int>()).ToArray();
        var unclassified = new int[classes.Count];
        foreach (var answer in answers)
        {
            if (answer.Given < 0)
            {
                unclassified[answer.Known]++;
            }
            else
            {
                CollectionsMarshal.GetValueRefOrAddDefault(given[answer.Known], answer.Given, out _)++;
            }
        }

        ConfusionRow RowOf(string name, int label) =>
            new()
            {
                Class = name,
                Classes = classes,
                Counts = [.. given[label].OrderBy(one => one.Key)],
                Unclassified = unclassified[label],
            };

        return new() { Classes = classes, Rows = [.. classes.Select(RowOf)] };
    }
}
