namespace MsTools;

/// <summary>The distance between two spectra.</summary>
public sealed record SpectrumComparison
{
    internal SpectrumComparison() { }

    public string Name { get; internal init; } = "";

    public string? Class { get; internal init; }

    public string ReferenceName { get; internal init; } = "";

    public string? ReferenceClass { get; internal init; }

    public DistanceMeasure Measure { get; internal init; }

    public double Distance { get; internal init; }

    /// <summary>
    /// The cosine, the correlation or the share of shared peaks. Null for the measures that have no upper end.
    /// </summary>
    public double? Similarity => Measure is DistanceMeasure.Euclidean or DistanceMeasure.Dtw ? null : 1 - Distance;

    public override string ToString() => $"{Name} to {ReferenceName}: {DisplayText.Of(Distance)}";
}
