namespace MsTools.Core.Formats;

/// <summary>What a reader has found out about one spectrum.</summary>
internal sealed class RawSpectrum
{
    // Beyond this, the spacing of the points is the better witness.
    private const int LongestPeakList = 2000;

    private const string WithoutRecipe =
        "These files hold processed spectra without their recipe, so a model would process them again. "
        + "Give it the raw spectra, or export as mzML straight after the steps";

    private readonly OrderedDictionary<string, string> metadata = new(StringComparer.OrdinalIgnoreCase);
    private bool wasProcessed;

    /// <summary>
    /// Decodes the points. It is called before the reader moves on, and a fault in it costs only this spectrum.
    /// </summary>
    public Func<Points> Decode { get; set; } = () => new(Series.Empty, Series.Empty);

    /// <summary>Null if the spectrum is named after its file.</summary>
    public string? Name { get; set; }

    /// <summary>The name if the file holds several spectra.</summary>
    public string? Title { get; set; }

    public string? Class { get; set; }

    public string? Sample { get; set; }

    /// <summary>Null if the file does not say.</summary>
    public bool? IsCentroided { get; set; }

    /// <summary>Whether its table has columns, such as SN or FWHM, that describe peaks.</summary>
    public bool HasPeakColumns { get; set; }

    /// <inheritdoc cref="Spectrum.SampleParent"/>
    public long? SampleParent { get; set; }

    public string? Warning { get; set; }

    /// <summary>A warning that holds for many files alike, and is given once with their names.</summary>
    public string? Remark { get; set; }

    /// <summary>Puts back what a file of our own has kept beyond points and labels.</summary>
    public Func<Spectrum, Spectrum>? Restore { get; set; }

    public static RawSpectrum Of(Points points) => new() { Decode = () => points };

    /// <summary>Adds to the metadata, unless the value is blank.</summary>
    public void Note(string name, string? value)
    {
        if (!string.IsNullOrWhiteSpace(value))
        {
            metadata[name] = value.Trim();
        }
    }

    /// <summary>Takes what our own CSV and TSV say of a spectrum, each as True or False.</summary>
    public void TakeFlags(string? centroided, string? processed)
    {
        IsCentroided ??= bool.TryParse(centroided, out var isCentroided) ? isCentroided : null;
        wasProcessed |= bool.TryParse(processed, out var isProcessed) && isProcessed;
        Remark ??= wasProcessed ? WithoutRecipe : null;
    }

    /// <summary>
    /// Notes when the spectrum was measured, and apart from that the day, by which spectra can be grouped.
    /// </summary>
    public void NoteTime(string? time)
    {
        if (
            time is { Length: >= 10 }
            && DateOnly.TryParseExact(
                time[..10],
                "yyyy-MM-dd",
                System.Globalization.CultureInfo.InvariantCulture,
                default,
                out _
            )
        )
        {
            Note("Date", time[..10]);
        }

        Note("AcquiredAt", time);
    }

    public Spectrum ToSpectrum(string name, string path, bool? centroided)
    {
        var points = Decode();
        var spectrum = new Spectrum(name, points, centroided ?? IsCentroided ?? LooksCentroided(points.Mz))
        {
            Path = path,
            Metadata = new(metadata),
            ImportWarning = Warning ?? (Remark is null ? null : $"{Remark}."),
        };
        spectrum = spectrum.WithClass(Class).WithSample(Sample) with { SampleParent = SampleParent };
        spectrum = Restore is null ? spectrum : Restore(spectrum);
        return wasProcessed || spectrum.Origin.WasProcessed ? MarkedAsProcessed(spectrum) : spectrum;
    }

    private Spectrum MarkedAsProcessed(Spectrum spectrum)
    {
        Remark ??= WithoutRecipe;
        return spectrum with
        {
            Origin = spectrum.Origin with { WasProcessed = true },
            ImportWarning = spectrum.ImportWarning ?? $"{WithoutRecipe}.",
        };
    }

    private bool LooksCentroided(Series mz) =>
        (HasPeakColumns && mz.Length < LongestPeakList) || PeakListSpacing.MatchesAxis(mz);
}
