using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

/// <summary>The reports on predicted numbers, and on their validation.</summary>
public static class QuantityReport
{
    public static Report Of(QuantityValidation validation, PlotOptions options) =>
        new Report(
            "Validation",
            $"The predictions of {validation.Outcome} had a root mean square error of {Words.Number(validation.Rmse)} "
                + $"({validation.Scheme})."
        )
        {
            Facts =
            [
                ("Root mean square error", Words.Number(validation.Rmse)),
                ("Its 95% interval", validation.RmseInterval?.AsNumbers()),
                ("Guessing the mean", Words.Number(validation.GuessingRmse)),
                ("Mean absolute error", Words.Number(validation.MeanAbsoluteError)),
                ("R²", Words.Score(validation.RSquared)),
                ("Independent samples", Words.Whole(validation.SampleCount)),
            ],
            Warnings = validation.Warnings,
            Tables =
            [
                BySpectrum([
                    .. validation.Predictions.OrderByDescending(one => Math.Abs(ErrorOf(one) ?? double.MaxValue)),
                ]),
            ],
            Pipelines = [Report.CommandsOf(validation.Model)],
        }.Showing([validation], options);

    public static Report Of(IReadOnlyList<QuantityPrediction> predictions, PlotOptions options)
    {
        var scored = predictions.Count(one => one.PredictedValue is not null);
        return new Report(
            "Predictions",
            $"{Words.Whole(scored)} of {Words.Spectra(predictions.Count)} got a value of {predictions[0].Outcome}."
        )
        {
            Warnings = PredictionReport.OfUnusual(predictions),
            Tables = [BySpectrum(predictions)],
        }
            .Showing(predictions, options)
            .MadeBy(predictions);
    }

    private static double? ErrorOf(QuantityPrediction one) => one.PredictedValue - one.Value;

    private static Table BySpectrum(IReadOnlyList<QuantityPrediction> predictions) =>
        Table.Of(
            "By spectrum",
            predictions,
            new Columns<QuantityPrediction>()
                .Text("Spectrum", one => one.Name)
                .Text("Sample", one => one.Sample)
                .Number("Known", one => one.Value)
                .Number("Predicted", one => one.PredictedValue)
                .Number("Error", ErrorOf)
                .Text("Unusual", one => one.IsUnusual == true ? "yes" : null)
                .Text("Reason", one => one.Reason),
            isFlagged: one => one.PredictedValue is null || one.IsUnusual == true || one.IsConflicting == true
        );
}
