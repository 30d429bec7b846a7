namespace MsTools.Core.Learning;

/// <summary>Gives a sample the mean of the numbers that its spectra got, and says if one of them does not belong.</summary>
internal static class SampleMean
{
    // Even eight values that err independently span more of the model's errors only once in a hundred times.
    private const double WidestInErrors = 5;

    public static QuantityPrediction Of(ValueList<QuantityPrediction> spectra)
    {
        var scored = spectra.Where(one => one.PredictedValue is not null).OrderBy(one => one.PredictedValue).ToList();
        var widest = WidestInErrors * scored.Max(one => one.ExpectedError);
        int CountFrom(QuantityPrediction lowest, int place) =>
            scored.Skip(place).Count(one => !(one.PredictedValue - lowest.PredictedValue > widest));
        var together = scored.Select(CountFrom).DefaultIfEmpty().Max();
        var isConflicting = together < scored.Count;
        return spectra[0] with
        {
            PredictedValue = scored.Average(one => one.PredictedValue),
            Value = spectra.All(one => one.Value == spectra[0].Value) ? spectra[0].Value : null,
            SpectrumCount = scored.Count,
            Agreement = (double)together / spectra.Count,
            IsConflicting = isConflicting,
            Reason =
                isConflicting ? Conflict(scored[0], scored[^1])
                : scored.Count == 0 ? spectra[0].Reason
                : null,
            Parts = spectra,
        };
    }

    private static string Conflict(QuantityPrediction lowest, QuantityPrediction highest) =>
        $"Its spectra conflict: '{lowest.Name}' has {DisplayText.Of(lowest.PredictedValue)}, and '{highest.Name}' "
        + $"{DisplayText.Of(highest.PredictedValue)}. Check for a swapped spot.";
}
