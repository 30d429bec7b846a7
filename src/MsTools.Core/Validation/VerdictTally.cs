namespace MsTools.Core.Validating;

/// <summary>Counts a library's kinds of answers apart.</summary>
internal static class VerdictTally
{
    private enum Fate
    {
        Right,
        Wrong,
        GroupOnly,
        Unanswered,
        TurnedAway,
    }

    public static VerdictCounts Of(SpectrumLibrary library, IEnumerable<TrialResult> results)
    {
        var groups = library.Entries.ToDictionary(entry => entry.Class, entry => entry.Group);
        string? KnownGroup(Prediction one) =>
            (library.Taxon is null ? null : LabelText.Clean(one.Metadata.GetValueOrDefault(library.Taxon)))
            ?? groups.GetValueOrDefault(one.Class ?? "");
        var counts = results
            .SelectMany(result => result.HeldOut())
            .CountBy(one => FateOf(one, KnownGroup(one)))
            .ToDictionary();
        return new()
        {
            Right = counts.GetValueOrDefault(Fate.Right),
            Wrong = counts.GetValueOrDefault(Fate.Wrong),
            GroupOnly = counts.GetValueOrDefault(Fate.GroupOnly),
            Unanswered = counts.GetValueOrDefault(Fate.Unanswered),
            StrangersTurnedAway = counts.GetValueOrDefault(Fate.TurnedAway),
        };
    }

    private static Fate FateOf(HeldOutPrediction one, string? knownGroup) =>
        one switch
        {
            { PredictedClass: { } given } => given == one.Class ? Fate.Right : Fate.Wrong,
            { Group: { } group } => group == knownGroup ? Fate.GroupOnly : Fate.Wrong,
            { IsStranger: true } => Fate.TurnedAway,
            _ => Fate.Unanswered,
        };
}
