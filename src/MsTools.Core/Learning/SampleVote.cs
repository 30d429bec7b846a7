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
                .SelectMany(PartsOf)
                .Index()
                .GroupBy(one => KeyOf(one.Item) ?? one.Index, one => one.Item)
                .Select(sample =>
                    sample.First() is QuantityPrediction
                        ? Labelled(SampleMean.Of([.. sample.Cast<QuantityPrediction>()]), [.. sample])
                        : Of([.. sample])
                ),
        ];

    private static IEnumerable<Prediction> PartsOf(Prediction one) =>
        one switch
        {
            SamplePrediction sample => sample.Predictions,
            QuantityPrediction { Parts: { } parts } => parts,
            _ => [one],
        };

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
    private static Prediction Labelled(Prediction answer, ValueList<Prediction> spectra)
    {
        var first = spectra[0];

        // An empty spot is unlike everything, which says nothing of a sample that has a good one.
        var needsRepeat = spectra.All(one => one.NeedsRepeat);
        var flags = spectra
            .Where(one => needsRepeat || !one.NeedsRepeat)
            .Select(one => one.IsUnusual)
            .OfType<bool>()
            .ToList();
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
            NeedsRepeat = needsRepeat,
        };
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
        var conflict = ConflictOf(scored, one => one.PredictedClass) ?? ConflictOf(scored, PredictionFacts.GroupOf);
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
            IsConflicting = conflict is not null,
            Reason = conflict ?? ReasonOf(scored, classes, winner, typical),
            Predictions = spectra,
            Typical = typical,
        };
        return Labelled(answer, spectra);
    }

    /// <summary>Names the spectra on each side, the fewest first. Null unless two of them got different answers.</summary>
    private static string? ConflictOf(Prediction[] scored, Func<Prediction, string?> answerOf)
    {
        var sides = scored
            .Where(one => answerOf(one) is not null)
            .GroupBy(answerOf, one => one.Name)
            .OrderBy(side => side.Count())
            .Select(side => $"{DisplayText.Some(side)} as '{side.Key}'")
            .ToList();
        return sides.Count < 2
            ? null
            : $"Its spectra conflict: {string.Join("; ", sides)}. Check for a swapped spot or a mixed culture.";
    }

    private static string? ReasonOf(Prediction[] scored, List<string> classes, string? winner, Prediction typical)
    {
        var named = scored.Count(one => one.PredictedClass is not null);
        return winner is not null ? null
            : classes is [var only]
                ? $"Only {named} of its {scored.Length} spectra got a class, '{only}'. {typical.Reason}"
            : typical.Reason;
    }
}
