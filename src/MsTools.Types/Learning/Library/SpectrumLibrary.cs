namespace MsTools;

/// <summary>The peak lists of known classes. Its predictions are <see cref="LibraryPrediction"/>s.</summary>
public sealed record SpectrumLibrary : SpectrumModel
{
    internal SpectrumLibrary() { }

    /// <summary>One for each class, in the order of the classes.</summary>
    public ValueList<LibraryEntry> Entries { get; internal init; } = [];

    /// <summary>The Metadata name that groups its classes, if any.</summary>
    public string? Taxon { get; internal init; }

    /// <summary>How far two peaks may lie apart and still match, once the drift has been taken out.</summary>
    public MassTolerance Tolerance { get; internal init; } = null!;

    /// <summary>How far the calibration of a whole spectrum may be off.</summary>
    public MassTolerance MaximumDrift { get; internal init; } = null!;
}
