namespace MsTools;

/// <summary>What tables and reports say of a prediction, whatever its kind.</summary>
internal static class PredictionFacts
{
    public static LibraryVerdict? VerdictOf(Prediction one) =>
        (one as LibraryPrediction)?.Verdict
        ?? (one as SamplePrediction)?.Verdict
        ?? (one as HeldOutPrediction)?.Verdict;

    public static string? GroupOf(Prediction one) =>
        (one as LibraryPrediction)?.Group ?? (one as SamplePrediction)?.Group ?? (one as HeldOutPrediction)?.Group;

    public static IEnumerable<string> ComponentsOf(Prediction one) =>
        (
            (one as LibraryPrediction)?.Components
            ?? (one as SamplePrediction)?.Components
            ?? (one as HeldOutPrediction)?.Components
            ?? []
        ).Select(match => match.Class);

    /// <summary>Null if it was not scored.</summary>
    public static double? ScoreOf(Prediction one) => one.Scores.Count > 0 ? one.Score : null;

    /// <summary>The best class but the leading one.</summary>
    public static KeyValuePair<string, double>? RunnerUpOf(Prediction one) =>
        one
            .Scores.OrderByDescending(score => score.Key == one.BestClass)
            .ThenByDescending(score => score.Value)
            .Cast<KeyValuePair<string, double>?>()
            .ElementAtOrDefault(1);

    public static double? MarginOf(Prediction one) => ScoreOf(one) - (RunnerUpOf(one)?.Value ?? 0);
}
