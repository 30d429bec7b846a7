namespace MsTools;

/// <summary>
/// Peaks that occur together. The set is closed: no further peak is in all the spectra that have these.
/// </summary>
public sealed record PeakPattern
{
    internal PeakPattern() { }

    /// <summary>The classes of peaks, each with its name, mass and bounds.</summary>
    public ValueList<FeatureColumn> Peaks { get; internal init; } = [];

    public int PeakCount => Peaks.Count;

    /// <summary>The share of all spectra that have every one of the peaks.</summary>
    public double Support { get; internal init; }

    /// <summary>How many spectra those are.</summary>
    public int SpectrumCount { get; internal init; }

    /// <summary>The class with the highest lift. Null without labels, and where no class stands out.</summary>
    public string? BestClass { get; internal init; }

    /// <summary>For each class, its share of the labelled spectra that have the pattern.</summary>
    public NamedValues<double> Confidence { get; internal init; } = new();

    /// <summary>
    /// For each class, the confidence over its share of all labelled spectra. Above 1, the pattern speaks for it.
    /// </summary>
    public NamedValues<double> Lift { get; internal init; } = new();

    /// <summary>For each class, the share of its spectra that have the pattern.</summary>
    public NamedValues<double> ClassSupport { get; internal init; } = new();

    public override string ToString() => string.Join(" + ", Peaks);
}
