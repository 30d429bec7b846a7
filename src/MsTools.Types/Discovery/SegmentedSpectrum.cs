namespace MsTools;

/// <summary>A spectrum as a short series of slopes: its derivative time series segment approximation (DSA).</summary>
public sealed record SegmentedSpectrum
{
    internal SegmentedSpectrum(Spectrum spectrum, ValueList<SpectrumSegment> segments, double sigma)
    {
        Spectrum = spectrum;
        Segments = segments;
        Sigma = sigma;
    }

    public string Name => Spectrum.Name;

    public string? Class => Spectrum.Class;

    public string? Sample => Spectrum.Sample;

    public int PointCount => Spectrum.PointCount;

    public int SegmentCount => Segments.Count;

    /// <summary>The share of the points that the segments save: 0.97 means 3 segments for 100 points.</summary>
    public double Compression => 1 - (double)SegmentCount / PointCount;

    /// <summary>
    /// How far a derivative may lie from its segment's mean, in standard deviations of all the derivatives.
    /// </summary>
    public double Sigma { get; }

    public ValueList<SpectrumSegment> Segments { get; }

    /// <summary>The spectrum that was segmented.</summary>
    public Spectrum Spectrum { get; }

    public override string ToString() => Name;
}
