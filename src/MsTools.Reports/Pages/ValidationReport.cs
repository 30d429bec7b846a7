using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class ValidationReport
{
    public static Report Of(Validation validation, PlotOptions options) =>
        new Report(
            "Validation",
            $"{Words.Percent(validation.Accuracy)} of the predictions were correct ({validation.Scheme})."
        )
        {
            Facts =
            [
                ("Accuracy", WithInterval(validation.Accuracy, validation.AccuracyInterval)),
                ("Independent samples", Words.Whole(validation.SampleCount)),
                ("Guessing the largest class", Words.Percent(validation.GuessingAccuracy)),
                (
                    "Accuracy by sample",
                    validation.SampleAccuracy == validation.Accuracy ? null : Words.Percent(validation.SampleAccuracy)
                ),
                (
                    "Balanced accuracy",
                    validation.TestsSeveralClasses
                        ? WithInterval(validation.BalancedAccuracy, validation.BalancedAccuracyInterval)
                        : null
                ),
                (
                    "SD of the splits' accuracies",
                    validation.AccuracySpread is { } spread ? Words.Percent(spread) : null
                ),
                ($"Classified at threshold {Words.Number(validation.Threshold)}", Words.Percent(validation.Classified)),
                (
                    "Correct when classified",
                    validation is { Classified: < 1, AccuracyWhenClassified: { } share } ? Words.Percent(share) : null
                ),
                ("Answers of the library", validation.Verdicts?.ToString()),
                (
                    "AUC",
                    validation.Auc is null
                        ? null
                        : $"{Words.Score(validation.Auc)} (95% interval {validation.AucInterval})"
                ),
            ],
            Warnings = [.. Failing(validation), .. validation.Warnings],
            Tables =
            [
                ByClass(validation),
                ByThreshold(validation),
                BySpectrum(validation),
                BySplit(validation),
                ByFeature(validation),
            ],
            Pipelines = [Report.CommandsOf(validation.Model)],
        }.Showing([validation], options);

    internal static string WithInterval(double share, ConfidenceInterval? interval) =>
        Words.Percent(share) + (interval is null ? "" : $" (95% interval {interval.AsPercent()})");

    private static string[] Failing(Validation validation) =>
        validation.FailingClasses.Count == 0
            ? []
            : [$"Most spectra of {DisplayText.Some(validation.FailingClasses, 5)} did not get their class."];

    private static Table ByClass(Validation validation) =>
        Table.Of(
            "By class",
            validation.ByClass,
            new Columns<ClassPerformance>()
                .Text("Class", row => row.Class)
                .Whole("Predictions", row => row.Tested)
                .Percent("Sensitivity", row => row.Sensitivity)
                .Text("95% interval", row => row.SensitivityInterval?.AsPercent())
                .Percent("Specificity", row => row.Specificity)
                .Text("95% interval", row => row.SpecificityInterval?.AsPercent())
                .Percent("Positive predictive value", row => row.PositivePredictiveValue)
                .Percent("Negative predictive value", row => row.NegativePredictiveValue)
                .Score("AUC", row => row.Auc),
            isFlagged: row => row.Sensitivity < 0.5
        );

    private static Table ByThreshold(Validation validation) =>
        Table.Of(
            "By threshold",
            validation.ByThreshold,
            new Columns<ThresholdPerformance>()
                .Number("Threshold", row => row.Threshold)
                .Percent("Accuracy", row => row.Accuracy)
                .Percent("Classified", row => row.Classified)
                .Percent("Correct when classified", row => row.AccuracyWhenClassified)
                .Percent("Positive predictive value", row => row.PositivePredictiveValue)
                .Percent("Sensitivity", row => row.Sensitivity)
                .Percent("Specificity", row => row.Specificity)
        );

    private static Table BySplit(Validation validation) =>
        Table.Of(
            "By split",
            validation.BySplit,
            new Columns<SplitPerformance>()
                .Whole("Repeat", row => row.Repeat)
                .Whole("Split", row => row.Split)
                .Text("Group left out", row => row.Group)
                .Whole("Tested", row => row.Tested)
                .Percent("Accuracy", row => row.Accuracy)
                .Percent("Balanced accuracy", row => row.BalancedAccuracy)
                .Percent("Classified", row => row.Classified)
        );

    private static Table ByFeature(Validation validation) =>
        Table.Of(
            "Selection frequency",
            validation.SelectionFrequency,
            new Columns<FeatureSelection>()
                .Feature(row => row.Name, row => row.Mz)
                .Percent("Share of the splits", row => row.Frequency)
        );

    // A thousand splits test each spectrum hundreds of times, so its predictions share a row.
    private static Table BySpectrum(Validation validation)
    {
        static double Correct(Prediction[] answers) =>
            answers.Average(answer => answer.PredictedClass == answer.Class ? 1.0 : 0);
        Prediction[][] spectra =
        [
            .. validation
                .Predictions.GroupBy(one => (one.Name, one.Path, one.Class, one.Sample))
                .Select(group => group.ToArray<Prediction>())
                .OrderBy(Correct),
        ];
        var columns = new Columns<Prediction[]>()
            .Text("Spectrum", answers => answers[0].Name)
            .Text("Sample", answers => answers[0].Sample)
            .Text("Known class", answers => answers[0].Class)
            .Text("Most often predicted", answers =>
                answers.CountBy(answer => answer.PredictedClass ?? Words.Unclassified).MaxBy(count => count.Value).Key
            )
            .Whole("Times tested", answers => answers.Length)
            .Percent("Correct", answers => Correct(answers))
            .Score("Mean score", answers => answers.Average(answer => answer.Score))
            .Text("Unusual", answers =>
                2 * answers.Count(answer => answer.IsUnusual == true) > answers.Length ? "yes" : null
            );
        return Table.Of(
            "By spectrum",
            spectra,
            columns,
            "Those that were missed most often come first. Check their labels and their quality.",
            answers => Correct(answers) < 1
        );
    }
}
