namespace MsTools;

/// <summary>
/// A peak of a query, and its partner in a library entry. Intensities are shares of the highest peak.
/// </summary>
public sealed record MatchedPeak
{
    internal MatchedPeak() { }

    /// <summary>As measured, with the drift still in it.</summary>
    public double Mz { get; internal init; }

    public double Intensity { get; internal init; }

    public double LibraryMz { get; internal init; }

    public double LibraryIntensity { get; internal init; }

    /// <summary>The difference in mass that is left once the drift has been taken out.</summary>
    public double ErrorPpm { get; internal init; }

    public override string ToString() => DisplayText.Mz(Mz);
}
