namespace MsTools;

/// <summary>One class of a library. Where a spectrum is expected, it stands for its consensus peak list.</summary>
public sealed record LibraryEntry
{
    internal LibraryEntry() { }

    public string Class { get; internal init; } = "";

    /// <summary>Its genus or other group, in a library that was built with -Taxon.</summary>
    public string? Group { get; internal init; }

    /// <summary>The spectra that it came from. Empty in a library of the method Consensus.</summary>
    public ValueList<LibrarySource> Sources => KeptSources ?? [];

    /// <summary>The score that a query needs to get this class. Null if that is the library's Threshold.</summary>
    public double? Threshold { get; internal init; }

    /// <summary>
    /// How well a query's heights must agree to get this class. Null in a library of the method Consensus.
    /// </summary>
    public double? MinimumHeightCosine { get; internal init; }

    /// <summary>How many spectra went into it.</summary>
    public int SpectrumCount { get; internal init; }

    public int PeakCount => Consensus.Mz.Length;

    /// <summary>
    /// How much the heights of its own spectra vary: the median of one minus their cosine with it. More makes it more
    /// lenient.
    /// </summary>
    public double HeightScatter { get; internal init; }

    /// <summary>The consensus of its spectra, by ascending m/z.</summary>
    public ValueList<LibraryPeak> Peaks => [.. Consensus.Peaks()];

    internal PeakTally Consensus { get; init; } = new();

    /// <summary>Peaks that are too rare or weak so far. Further spectra may lift them into the consensus.</summary>
    internal PeakTally Reserve { get; init; } = new();

    internal ValueList<LibrarySource>? KeptSources { get; init; }

    public static implicit operator Spectrum(LibraryEntry entry) => entry.ToSpectrum();

    /// <summary>The consensus as a peak list, named after the class.</summary>
    public Spectrum ToSpectrum()
    {
        var peaks = new Spectrum(Class, Consensus.Mz, Consensus.Intensity, isCentroided: true) { Class = Class };
        return Group is null ? peaks : peaks.WithMetadata(nameof(Group), Group);
    }

    public override string ToString() => Class;
}

/// <summary>
/// Library peaks as three runs of numbers, which keeps a library of a million peaks small in memory and on disk.
/// </summary>
internal sealed record PeakTally
{
    public Series Mz { get; init; } = Series.Empty;

    public Series Intensity { get; init; } = Series.Empty;

    public Series Presence { get; init; } = Series.Empty;

    public static PeakTally Of(IEnumerable<LibraryPeak> peaks)
    {
        LibraryPeak[] sorted = [.. peaks.OrderBy(peak => peak.Mz)];
        Series Each(Converter<LibraryPeak, double> value) => Series.Own(Array.ConvertAll(sorted, value));
        return new()
        {
            Mz = Each(peak => peak.Mz),
            Intensity = Each(peak => peak.Intensity),
            Presence = Each(peak => peak.Presence),
        };
    }

    public IEnumerable<LibraryPeak> Peaks() =>
        Mz.Select((mz, index) => new LibraryPeak(mz, Intensity[index], Presence[index]));
}
