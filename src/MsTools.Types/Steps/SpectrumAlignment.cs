namespace MsTools;

/// <summary>A peak that alignment matched to a known mass.</summary>
public sealed record AlignedPeak
{
    internal AlignedPeak() { }

    public double ReferenceMz { get; internal init; }

    /// <summary>Where the peak was before alignment.</summary>
    public double ObservedMz { get; internal init; }

    /// <summary>Where it is now.</summary>
    public double AlignedMz { get; internal init; }

    public double ShiftPpm => 1e6 * (AlignedMz - ObservedMz) / ReferenceMz;

    /// <summary>How far it still lies above the reference.</summary>
    public double ResidualPpm => 1e6 * (AlignedMz - ReferenceMz) / ReferenceMz;

    public override string ToString() => $"{DisplayText.Mz(ObservedMz)} to {DisplayText.Mz(ReferenceMz)}";
}

/// <summary>What alignment did to a spectrum.</summary>
public sealed record SpectrumAlignment
{
    internal SpectrumAlignment() { }

    public ValueList<AlignedPeak> MatchedPeaks { get; internal init; } = [];

    /// <summary>The median shift of the matched peaks. It is positive if they moved to higher masses.</summary>
    public double ShiftPpm { get; internal init; }

    /// <summary>The shift of the matched peak that moved furthest.</summary>
    public double LargestShiftPpm => MatchedPeaks.Select(peak => peak.ShiftPpm).DefaultIfEmpty().MaxBy(Math.Abs);

    /// <summary>
    /// The median distance that is left between the matched peaks and the reference. For standards it is the largest,
    /// and where the fit passes through each, the largest that a straight line would leave.
    /// </summary>
    public double ResidualPpm { get; internal init; }

    public override string ToString() =>
        FormattableString.Invariant($"{MatchedPeaks.Count} matched peaks, shift {ShiftPpm:0} ppm ")
        + FormattableString.Invariant($"(at most {LargestShiftPpm:0}), residual {ResidualPpm:0} ppm");
}
