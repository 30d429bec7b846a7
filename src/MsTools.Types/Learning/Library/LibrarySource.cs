namespace MsTools;

/// <summary>One of the spectra that a library entry came from.</summary>
public sealed record LibrarySource
{
    internal LibrarySource() { }

    public string Name { get; internal init; } = "";

    public string? Sample { get; internal init; }

    /// <summary>When it was measured, as its Metadata said.</summary>
    public string? Date { get; internal init; }

    /// <summary>Null where they are the consensus itself, as for the only spectrum of a class.</summary>
    internal PeakTally? Peaks { get; init; }

    /// <summary>
    /// False if it came by other steps than the library's, so that its heights are on an unknown scale.
    /// </summary>
    internal bool HasOwnHeights { get; init; }

    /// <summary>More than 1 for a consensus whose spectra are gone.</summary>
    internal int SpectrumCount { get; init; } = 1;

    internal long Fingerprint { get; init; }

    public override string ToString() => Name;
}
