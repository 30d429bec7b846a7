namespace MsTools;

/// <summary>
/// The peaks of a spectrum. Those of a peak list are its points, and become objects, at six times the memory, only
/// when someone asks for them.
/// </summary>
internal sealed class PeakList
{
    private readonly Points? points;
    private ValueList<Peak>? peaks;

    public PeakList(Points points) => this.points = points;

    public PeakList(ValueList<Peak> peaks) => this.peaks = peaks;

    public static PeakList Empty { get; } = new(ValueList.Create<Peak>([]));

    public int Count => points?.Mz.Length ?? peaks!.Count;

    public ValueList<Peak> Peaks =>
        peaks ?? Interlocked.CompareExchange(ref peaks, points!.Value.AsPeaks(), null) ?? peaks;

    public Series Mz => points?.Mz ?? Series.From(Peaks.Select(peak => peak.Mz));

    public Series Intensity => points?.Intensity ?? Series.From(Peaks.Select(peak => peak.Intensity));
}
