namespace MsTools;

/// <summary>How good one spectrum of a set is, by KD3's three measures and by plain faults.</summary>
public sealed record SpectrumQuality
{
    internal SpectrumQuality() { }

    public string Name => Spectrum.Name;

    public string? Class => Spectrum.Class;

    public string? Sample => Spectrum.Sample;

    public string? Path => Spectrum.Path;

    /// <summary>The share of the area that is left above the noise envelope. Null for a peak list.</summary>
    public double? Quality { get; internal init; }

    /// <summary>The share of the points that are over five times the noise envelope. Null for a peak list.</summary>
    public double? Retain { get; internal init; }

    /// <summary>The number of its peaks over the mean number in the set.</summary>
    public double Peak { get; internal init; }

    public int PeakCount { get; internal init; }

    /// <summary>That of its clearest peak, as it was read. Null for a peak list.</summary>
    public double? SignalToNoise { get; internal init; }

    /// <summary>From 0 to 1: how like the other usable spectra of its Sample it is. Null if there are none.</summary>
    public double? ReplicateAgreement { get; internal init; }

    /// <summary>How far its masses lie above the median of the spectra that are like it. Null if none is.</summary>
    public double? DriftPpm { get; internal init; }

    /// <summary>Whether it has no points, or the same intensity at all of them.</summary>
    public bool IsEmpty { get; internal init; }

    public bool IsClipped => ClippedShare > 0;

    /// <summary>
    /// The share of the points in flat tops at the highest intensity, where the detector was saturated.
    /// </summary>
    public double ClippedShare { get; internal init; }

    /// <summary>The name of an earlier spectrum of the set with the same raw points.</summary>
    public string? DuplicateOf { get; internal init; }

    /// <summary>Whether Select-UsableSpectrum would keep it.</summary>
    public bool IsUsable => Reason is null;

    /// <summary>Why it is not usable.</summary>
    public string? Reason { get; internal init; }

    public Spectrum Spectrum { get; internal init; } = null!;

    public NamedValues<string> Metadata => Spectrum.Metadata;

    /// <summary>Its peaks, by the default method on the points as they were read.</summary>
    internal ValueList<Peak> RawPeaks { get; init; } = [];

    public override string ToString() => $"{Name}: {Reason ?? "usable"}";
}
