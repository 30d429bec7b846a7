namespace MsTools.Core.Learning;

/// <summary>
/// Gives a sample one answer by the votes of its spectra. A mean of their scores would hide a spot that was swapped.
/// </summary>
public static class SampleVote
{
    /// <summary>
    /// The class that most spectra got, if no other ties with it and at least half of the scored spectra got it.
    /// </summary>
    /// <param name="given">For each spectrum that was scored, the number of its class, or -1 for none.</param>
    /// <returns>-1 if there is no such class.</returns>
    public static int Winner(IReadOnlyList<int> given)
    {
        if (given.Count == 1)
        {
            return given[0];
        }

        var votes = given
            .Where(label => label >= 0)
            .CountBy(label => label)
            .OrderByDescending(vote => vote.Value)
            .Take(2)
            .ToList();
        var isTied = votes is [var first, var second] && first.Value == second.Value;
        return votes.Count == 0 || isTied || 2 * votes[0].Value < given.Count ? -1 : votes[0].Key;
    }

    /// <summary>One prediction for each sample, in the order in which the samples first appear.</summary>
    public static Prediction[] Merge(IEnumerable<Prediction> predictions) =>
        [
            .. predictions
                .SelectMany(one => (one as SamplePrediction)?.Predictions ?? [one])
                .Index()
                .GroupBy(one => KeyOf(one.Item) ?? one.Index, one => one.Item)
                .Select(sample =>
                    sample.First() is QuantityPrediction
                        ? MeanOf([.. sample.Cast<QuantityPrediction>()])
                        : Of([.. sample])
                ),
        ];

    // The answers of different splits come from different models.
    private static object? KeyOf(Prediction one) =>
        one.Sample is null
            ? null
            : (
                one.Sample,
                one.SampleParent,
                one.Class,
                (one as QuantityPrediction)?.Outcome,
                (one as HeldOutPrediction)?.Repeat ?? (one as QuantityPrediction)?.Repeat,
                (one as HeldOutPrediction)?.Split ?? (one as QuantityPrediction)?.Split
            );

    /// <summary>Gives an answer the labels that all the spectra share.</summary>
    private static Prediction Labelled(Prediction answer, IReadOnlyList<Prediction> spectra)
    {
        var first = spectra[0];
        var flags = spectra.Select(one => one.IsUnusual).OfType<bool>().ToList();
        return answer with
        {
            Name = first.Sample ?? first.Name,
            Class = first.Class,
            Model = first.Model,
            Sample = first.Sample,
            SampleParent = first.SampleParent,
            Path = spectra.All(one => one.Path == first.Path) ? first.Path : null,
            Metadata = new(
                first.Metadata.Where(fact => spectra.All(one => one.Metadata.GetValueOrDefault(fact.Key) == fact.Value))
            ),
            IsUnusual = flags.Count == 0 ? null : 2 * flags.Count(isUnusual => isUnusual) >= flags.Count,
            NeedsRepeat = spectra.All(one => one.NeedsRepeat),
        };
    }

    private static Prediction MeanOf(QuantityPrediction[] spectra)
    {
        var scored = Array.FindAll(spectra, one => one.PredictedValue is not null);
        var count = scored.Sum(one => one.SpectrumCount);
        var mean = spectra[0] with
        {
            PredictedValue = count == 0 ? null : scored.Sum(one => one.PredictedValue * one.SpectrumCount) / count,
            Value = spectra.All(one => one.Value == spectra[0].Value) ? spectra[0].Value : null,
            SpectrumCount = count,
            Reason = count == 0 ? spectra[0].Reason : null,
        };
        return Labelled(mean, spectra);
    }

    private static Prediction Of(ValueList<Prediction> spectra)
    {
        Prediction[] scored = [.. spectra.Where(one => one.Scores.Count > 0 && !one.NeedsRepeat)];
        var classes = scored.Select(one => one.PredictedClass).OfType<string>().Distinct().ToList();
        var winner = classes.ElementAtOrDefault(
            Winner(Array.ConvertAll(scored, one => classes.IndexOf(one.PredictedClass!)))
        );
        var means = scored
            .SelectMany(one => one.Scores)
            .AggregateBy(score => score.Key, 0.0, (sum, score) => sum + score.Value / scored.Length)
            .ToList();
        var typical = scored.Where(one => one.PredictedClass == winner).MaxBy(one => one.Score)
            ?? scored.MaxBy(one => one.Score)
            ?? spectra[0];
        var best = winner ?? (classes.Count > 1 ? null : classes.FirstOrDefault() ?? typical.BestClass);
        var answer = new SamplePrediction
        {
            PredictedClass = winner,
            BestClass = best,
            Scores = new(means),
            Score = means
                .Where(mean => best is null || mean.Key == best)
                .Select(mean => mean.Value)
                .DefaultIfEmpty()
                .Max(),
            Agreement =
                classes.Select(label => scored.Count(one => one.PredictedClass == label)).DefaultIfEmpty().Max()
                / (double)spectra.Count,
            IsConflicting = classes.Count > 1,
            Reason = ReasonOf(scored, classes, winner, typical),
            Predictions = spectra,
            Typical = typical,
        };
        return Labelled(answer, spectra);
    }

    private static string? ReasonOf(Prediction[] scored, List<string> classes, string? winner, Prediction typical)
    {
        IEnumerable<string> Given(string label) =>
            scored.Where(one => one.PredictedClass == label).Select(one => one.Name);
        if (classes.Count > 1)
        {
            var sides = classes
                .OrderBy(label => Given(label).Count())
                .Select(label => $"{DisplayText.Some(Given(label))} as '{label}'");
            return $"Its spectra conflict: {string.Join("; ", sides)}. Check for a swapped spot or a mixed culture.";
        }

        return winner is not null ? null
            : classes is [var only]
                ? $"Only {Given(only).Count()} of its {scored.Length} spectra got a class, '{only}'. {typical.Reason}"
            : typical.Reason;
    }
}
