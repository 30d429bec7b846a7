using MsTools.Core.Numerics;

namespace MsTools.Core.Validating;

/// <summary>The errors of the predictions of a number.</summary>
internal static class QuantityFigures
{
    private const int Resamples = 2000;

    public static QuantityValidation Of(List<TrialResult> results, bool retrains, WorkContext work)
    {
        var all = results
            .SelectMany(result =>
                result
                    .Predictions()
                    .Cast<QuantityPrediction>()
                    .Select(one =>
                        one with
                        {
                            Split = retrains ? result.Number : null,
                            Repeat = retrains ? result.Repeat : null,
                        }
                    )
            )
            .ToList();
        var scored = all.Zip(results.SelectMany(result => result.Subjects))
            .Where(one => one.First is { PredictedValue: not null, Value: not null })
            .Select(one =>
                (
                    Known: one.First.Value!.Value,
                    Error: one.First.PredictedValue!.Value - one.First.Value!.Value,
                    Subject: one.Second
                )
            )
            .ToList();
        WarnOfUnscored(all, work);
        var mean = scored.Average(one => one.Known);
        var variance = scored.Average(one => Math.Pow(one.Known - mean, 2));
        var squaredError = scored.Average(one => one.Error * one.Error);
        return new()
        {
            Outcome = all[0].Outcome,
            SampleCount = scored.DistinctBy(one => one.Subject.Unit).Count(),
            Rmse = Math.Sqrt(squaredError),
            RmseInterval = Interval(
                [
                    .. scored
                        .GroupBy(one => one.Subject.Cluster, one => one.Error * one.Error)
                        .Select(squares => (squares.Sum(), squares.Count())),
                ],
                retrains ? Confidence.InflationBySplits : 1
            ),
            GuessingRmse = Math.Sqrt(variance),
            MeanAbsoluteError = scored.Average(one => Math.Abs(one.Error)),
            RSquared = scored.Exists(one => one.Known != scored[0].Known) ? 1 - squaredError / variance : null,
            Predictions = [.. all],
        };
    }

    private static void WarnOfUnscored(List<QuantityPrediction> all, WorkContext work)
    {
        var lost = all.FindAll(one => one.PredictedValue is null || one.Value is null);
        if (lost.Count == 0)
        {
            return;
        }

        var example = $"{lost[0].Name}: {lost[0].Reason ?? $"Its merged spectra differ in {lost[0].Outcome}."}";
        if (lost.Count == all.Count)
        {
            throw new MsToolsException($"No spectrum could be scored. {example}");
        }

        work.Warn(
            $"Some spectra could not be scored, and the errors leave them out: {lost.Count} of the {all.Count} "
                + $"predictions. {example}"
        );
    }

    /// <summary>From the spread of the logarithm of the error, when whole samples or groups are drawn anew.</summary>
    private static ConfidenceInterval? Interval((double Squares, int Count)[] clusters, double inflation)
    {
        static double LogRmse(IEnumerable<(double Squares, int Count)> some) =>
            Math.Log(1e-300 + some.Sum(one => one.Squares) / some.Sum(one => one.Count)) / 2;
        if (clusters.Length < 2)
        {
            return null;
        }

        var centre = LogRmse(clusters);
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        var variance = Enumerable
            .Range(0, Resamples)
            .Select(_ => LogRmse(Array.ConvertAll(clusters, _ => clusters[random.Next(clusters.Length)])))
            .Average(drawn => Math.Pow(drawn - centre, 2));
        var reach = 2 * Math.Sqrt(inflation * variance * clusters.Length / (clusters.Length - 1));
        return new(Math.Exp(centre - reach), Math.Exp(centre + reach));
    }
}
