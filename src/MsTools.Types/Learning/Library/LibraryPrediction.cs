namespace MsTools;

/// <summary>A library's answer, with the evidence for it.</summary>
public sealed record LibraryPrediction : Prediction
{
    internal LibraryPrediction() { }

    /// <summary>What kind of answer this is. Only Identified has a PredictedClass.</summary>
    public LibraryVerdict Verdict { get; internal init; } = LibraryVerdict.Unknown;

    /// <summary>
    /// The group, such as the genus, for the verdicts Identified and Group of a library that was built with -Taxon.
    /// </summary>
    public string? Group { get; internal init; }

    /// <summary>The classes of a Mixture, the strongest first. Empty for any other verdict.</summary>
    public ValueList<LibraryMatch> Components { get; internal init; } = [];

    /// <summary>By how much the best match leads the next.</summary>
    public double Margin => Matches.Count == 0 ? 0 : Matches[0].Margin;

    /// <summary>How many peaks the best match shares with the query.</summary>
    public int MatchedPeakCount => Matches.Count == 0 ? 0 : Matches[0].MatchedPeakCount;

    /// <summary>
    /// The best matches, best first, whether or not they reach the threshold. Empty if it was not scored.
    /// </summary>
    public ValueList<LibraryMatch> Matches { get; internal init; } = [];

    /// <summary>The peaks of the query that were compared.</summary>
    public ValueList<LibraryPeak> Peaks { get; internal init; } = [];

    /// <summary>The classes that the best match does not clearly beat.</summary>
    internal ValueList<LibraryMatch> Rivals { get; init; } = [];

    /// <summary>False if the query's heights are on another scale than the library's, and so are not tested.</summary>
    internal bool HasOwnHeights { get; init; }

    /// <summary>Whether it has the own peaks of a rival too, as a mixture of close relatives has.</summary>
    internal bool MayBeMixed { get; init; }

    internal bool HasFewPeaks { get; init; }

    /// <summary>Whether anything but its score stands against naming the best match.</summary>
    internal bool IsDoubted { get; init; }

    internal override string WhyBelow(double threshold) =>
        Matches is [var best, ..] && best.PeakScore >= threshold
            ? " The peaks match, but their heights do not (cosine "
                + $"{DisplayText.Of(Math.Round(best.HeightCosine, 2))}): it may be a close relative, or a mixture."
            : "";
}
