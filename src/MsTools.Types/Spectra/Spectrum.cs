using System.Runtime.CompilerServices;

namespace MsTools;

/// <summary>One mass spectrum with its labels, and the recipe that made it. Steps return changed copies.</summary>
public sealed record Spectrum
{
    private static readonly NamedValues<string> NoMetadata = new();

    /// <summary>Copies the points and sorts them by m/z.</summary>
    public Spectrum(string name, IEnumerable<double> mz, IEnumerable<double> intensity, bool isCentroided = false)
        : this(name, Points.Checked([.. mz], [.. intensity]), isCentroided) { }

    internal Spectrum(string name, Points points, bool isCentroided)
    {
        Name = name;
        Mz = points.Mz;
        Intensity = points.Intensity;
        IsCentroided = isCentroided;
        PeakList = isCentroided ? new(points) : PeakList.Empty;
        HasPeakList = isCentroided;
        Origin = SpectrumOrigin.Of(Mz, Intensity, isCentroided);
        RawPoints = points;
    }

    public string Name { get; internal init; }

    /// <summary>The known label, if any.</summary>
    public string? Class { get; internal init; }

    /// <summary>What replicates share. A spectrum without one is a sample of its own.</summary>
    public string? Sample { get; internal init; }

    public string? Path { get; internal init; }

    /// <summary>The m/z of each point, ascending.</summary>
    public Series Mz { get; internal init; }

    public Series Intensity { get; internal init; }

    public int PointCount => Mz.Length;

    /// <summary>From the first point to the last, or null if there is no point.</summary>
    public MassRange? MassRange => PointCount == 0 ? null : new(Mz[0], Mz[^1]);

    /// <summary>Whether this is a peak list, whose points are its peaks.</summary>
    public bool IsCentroided { get; internal init; }

    /// <summary>The peaks, by ascending m/z. Empty until they have been looked for.</summary>
    public ValueList<Peak> Peaks
    {
        get => PeakList.Peaks;
        internal init => PeakList = new(value);
    }

    /// <summary>The standard deviation of the noise, once a step has measured it.</summary>
    public double? Noise { get; internal init; }

    /// <summary>The matched peaks and the shift, once the spectrum has been aligned.</summary>
    public SpectrumAlignment? Alignment { get; internal init; }

    public NamedValues<string> Metadata { get; internal init; } = NoMetadata;

    public Recipe Recipe { get; internal init; } = Recipe.Empty;

    internal PeakList PeakList { get; private init; }

    /// <summary>Tells a spectrum in which no peak was found from one that was never searched.</summary>
    internal bool HasPeakList { get; init; }

    internal SpectrumOrigin Origin { get; init; }

    /// <summary>What its import warned of, for a page that shows it long after.</summary>
    internal string? ImportWarning { get; init; }

    /// <summary>
    /// The points as they were read, by which its quality is judged. Null once replicates are merged.
    /// </summary>
    internal Points? RawPoints { get; init; }

    /// <summary>
    /// Where <see cref="Sample"/> is only a folder's name, a fingerprint of the folder above it. "Run 1" of one strain
    /// is no replicate of "Run 1" of another. Null where the user has named the sample.
    /// </summary>
    internal long? SampleParent { get; init; }

    /// <summary>
    /// The intensity at an m/z, interpolated linearly. Beyond the ends it is that of the nearest end.
    /// </summary>
    public double IntensityAt(double mz) => Profile.At(Mz.AsSpan(), Intensity.AsSpan(), mz);

    /// <summary>A copy with other intensities. Its peaks keep their places and are measured anew.</summary>
    public Spectrum WithIntensity(IEnumerable<double> intensity) => WithPoints(Points.Checked(Mz, [.. intensity]));

    /// <summary>A copy with other points. The peaks that they still cover are measured anew.</summary>
    public Spectrum WithPoints(IEnumerable<double> mz, IEnumerable<double> intensity) =>
        WithPoints(Points.Checked([.. mz], [.. intensity]));

    /// <summary>A copy with these peaks. A peak list takes them as its points too.</summary>
    public Spectrum WithPeaks(IEnumerable<Peak> peaks)
    {
        ValueList<Peak> sorted = [.. peaks.OrderBy(peak => peak.Mz)];
        var copy = IsCentroided
            ? WithPoints(sorted.Select(peak => peak.Mz), sorted.Select(peak => peak.Intensity))
            : this;
        return copy with { Peaks = sorted, HasPeakList = true };
    }

    public Spectrum WithMetadata(string name, string value) => this with { Metadata = Metadata.With(name, value) };

    public Spectrum WithClass(string? label) => this with { Class = LabelText.Clean(label) };

    public Spectrum WithSample(string? sample) => this with { Sample = LabelText.Clean(sample), SampleParent = null };

    public bool Equals(Spectrum? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    public override string ToString() => Name;

    /// <summary>As <see cref="WithIntensity"/>, but takes the array without a copy or a check.</summary>
    internal Spectrum OwningIntensity(double[] intensity) => WithPoints(new Points(Mz, Series.Own(intensity)));

    internal Spectrum WithPoints(Points points) =>
        this with
        {
            Mz = points.Mz,
            Intensity = points.Intensity,
            PeakList = IsCentroided ? new(points) : new(points.Remeasure(Peaks)),
            Noise = null,
        };
}
