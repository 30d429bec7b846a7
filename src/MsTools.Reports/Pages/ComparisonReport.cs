using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class ComparisonReport
{
    public static Report Of(ClassifierComparison comparison, PlotOptions options) =>
        new Report(
            "Comparison of models",
            $"Picking the best of these {Words.Whole(comparison.Differences.Count)} models should give "
                + $"{Words.Percent(comparison.ChosenAccuracy)} on new samples ({comparison.Scheme})."
        )
        {
            Facts =
            [
                (
                    "To expect from the best",
                    ValidationReport.WithInterval(comparison.ChosenAccuracy, comparison.ChosenAccuracyInterval)
                ),
                ("Independent samples", Words.Whole(comparison.SampleCount)),
                ("Guessing the largest class", Words.Percent(comparison.Validations[0].GuessingAccuracy)),
            ],
            Warnings = comparison.Warnings,
            Tables =
            [
                Table.Of(
                    "Models",
                    [.. comparison.Differences.OrderByDescending(row => row.Accuracy)],
                    new Columns<ModelDifference>()
                        .Text("Model", row => row.Name)
                        .Percent("Accuracy", row => row.Accuracy)
                        .Text("95% interval", row => row.Validation.AccuracyInterval?.AsPercent())
                        .Percent("Difference from the best", row => row.IsBest ? null : row.Difference)
                        .Text("95% interval", row => row.IsBest ? null : row.DifferenceInterval.AsPercent())
                        .Score("AUC", row => row.Validation.Auc),
                    "Where the interval of a difference holds 0, these samples cannot tell that model from the best."
                ),
                Report.ClassSizes(comparison.Validations[0].Model.ClassSizes),
            ],
            Pipelines = [.. comparison.Validations.Select(validation => Report.CommandsOf(validation.Model))],
        }.Showing([comparison], options);
}
