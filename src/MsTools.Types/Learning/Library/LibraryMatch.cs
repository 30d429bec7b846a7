namespace MsTools;

/// <summary>How well a query agrees with one entry of a library.</summary>
public sealed record LibraryMatch
{
    internal LibraryMatch() { }

    public string Class => Entry.Class;

    /// <summary>From 0 (no better than chance) to 1 (the same peaks).</summary>
    public double Score { get; internal init; }

    /// <summary>
    /// From 0 to 1: how far the two have the same peaks, beyond chance. The score is this, or less for a class that
    /// lost the vote or, by the method Consensus, whose heights disagree.
    /// </summary>
    public double PeakScore { get; internal init; }

    /// <summary>From 0 to 1: how well the heights of the peaks agree.</summary>
    public double HeightCosine { get; internal init; }

    /// <summary>Its score less that of the next match, or its whole score if there is no other.</summary>
    public double Margin { get; internal init; }

    public int MatchedPeakCount => MatchedPeaks.Count;

    /// <summary>How far the query's masses lie above the entry's, on average over the matched peaks.</summary>
    public double DriftPpm { get; internal init; }

    public ValueList<MatchedPeak> MatchedPeaks { get; internal init; } = [];

    public LibraryEntry Entry { get; internal init; } = new();

    public override string ToString() => $"{Class}={DisplayText.Of(Score)}";
}
