using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures of predicted numbers.</summary>
public static class QuantityPlots
{
    /// <summary>Against the known values, or in their order if none is known.</summary>
    public static Figure Of(IReadOnlyList<QuantityPrediction> predictions)
    {
        var outcome = Words.Short(predictions[0].Outcome);
        var scored = predictions.Where(one => one.PredictedValue is not null).ToList();
        var known = scored.FindAll(one => one.Value is not null);
        if (known.Count == 0)
        {
            var inOrder = DotsOf(scored, scored.Select((_, index) => index + 1.0));
            return new(
                $"Predicted {outcome}",
                [new(new("Spectrum, in order"), new($"Predicted {outcome}"), [inOrder])]
            );
        }

        var dots = DotsOf(known, known.Select(one => one.Value!.Value));
        var (low, high) = Interval.Of([dots.X, dots.Y]);
        Mark[] marks = [Line.Guide(low, low, high, high) with { Colour = Colour.Grey }, dots];
        return new("Predicted against known", [new(new($"Known {outcome}"), new($"Predicted {outcome}"), marks)])
        {
            Width = 480,
            PanelHeight = 390,
            Caption = "A perfect prediction lies on the diagonal.",
        };
    }

    private static Dots DotsOf(List<QuantityPrediction> predictions, IEnumerable<double> x) =>
        new([.. x], [.. predictions.Select(one => one.PredictedValue!.Value)])
        {
            Colour = Colour.Of(0),
            Opacity = 0.7,
            Names = [.. predictions.Select(one => one.Name)],
        };
}
