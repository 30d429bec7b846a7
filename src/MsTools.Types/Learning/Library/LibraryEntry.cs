namespace MsTools;

/// <summary>The consensus of the spectra of one class.</summary>
public sealed record LibraryEntry
{
    internal LibraryEntry() { }

    public string Class { get; internal init; } = "";

    /// <summary>How many spectra went into it.</summary>
    public int SpectrumCount { get; internal init; }

    public int PeakCount => Consensus.Mz.Length;

    /// <summary>
    /// How much the heights of its own spectra vary: the median of one minus their cosine with it. More makes it more
    /// lenient.
    /// </summary>
    public double HeightScatter { get; internal init; }

    /// <summary>The peaks that queries are compared with, by ascending m/z.</summary>
    public ValueList<LibraryPeak> Peaks => [.. Consensus.Peaks()];

    internal PeakTally Consensus { get; init; } = new();

    /// <summary>Peaks that are too rare or weak so far. Further spectra may lift them into the consensus.</summary>
    internal PeakTally Reserve { get; init; } = new();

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
