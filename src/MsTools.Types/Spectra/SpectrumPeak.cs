namespace MsTools;

/// <summary>A peak with the labels of its spectrum: one flat row, to sort, group or export.</summary>
public sealed record SpectrumPeak
{
    internal SpectrumPeak(Spectrum spectrum, Peak peak, double? width)
    {
        Name = spectrum.Name;
        Class = spectrum.Class;
        Sample = spectrum.Sample;
        Mz = peak.Mz;
        Intensity = peak.Intensity;
        SignalToNoise = peak.SignalToNoise;
        Width = width;
        Area = peak.Area;
        LowerMz = peak.LowerMz;
        UpperMz = peak.UpperMz;
        Path = spectrum.Path;
    }

    /// <summary>The name of the spectrum.</summary>
    public string Name { get; }

    public string? Class { get; }

    public string? Sample { get; }

    public double Mz { get; }

    public double Intensity { get; }

    /// <summary>Null where no noise could be measured, as in a peak list.</summary>
    public double? SignalToNoise { get; }

    /// <summary>The full width at half height (FWHM), in daltons. Null in a peak list.</summary>
    public double? Width { get; }

    /// <summary>The mass divided by the width.</summary>
    public double? Resolution => Mz / Width;

    /// <summary>The area under the profile between the bounds, in intensity times daltons.</summary>
    public double Area { get; }

    public double LowerMz { get; }

    public double UpperMz { get; }

    public string? Path { get; }

    public override string ToString() => DisplayText.Mz(Mz);
}
