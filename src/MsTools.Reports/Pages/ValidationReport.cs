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
                ("Accuracy", WithSpread(validation.Accuracy, validation.AccuracySpread)),
                ("Balanced accuracy", WithSpread(validation.BalancedAccuracy, validation.BalancedAccuracySpread)),
                ($"Classified at threshold {Words.Number(validation.Threshold)}", Words.Percent(validation.Classified)),
                (
                    "Correct when classified",
                    validation is { Classified: < 1, AccuracyWhenClassified: { } share } ? Words.Percent(share) : null
                ),
                ("AUC", Words.Score(validation.Auc)),
            ],
            Warnings = validation.Warnings,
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

    private static string WithSpread(double share, double? spread) =>
        Words.Percent(share) + (spread is { } value ? $" (SD {Words.Percent(value)})" : "");

    private static Table ByClass(Validation validation) =>
        Table.Of(
            "By class",
            validation.ByClass,
            new Columns<ClassPerformance>()
                .Text("Class", row => row.Class)
                .Whole("Predictions", row => row.Tested)
                .Percent("Sensitivity", row => row.Sensitivity)
                .Percent("Specificity", row => row.Specificity)
                .Percent("Positive predictive value", row => row.PositivePredictiveValue)
                .Percent("Negative predictive value", row => row.NegativePredictiveValue)
                .Score("AUC", row => row.Auc)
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
            .Score("Mean score", answers => answers.Average(answer => answer.Score));
        return Table.Of(
            "By spectrum",
            spectra,
            columns,
            "Those that were missed most often come first. Check their labels and their quality.",
            answers => Correct(answers) < 1
        );
    }
}
