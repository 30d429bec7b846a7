namespace MsTools;

/// <summary>How <c>Find-SpectrumPeak</c> tells peaks from noise.</summary>
public enum PeakMethod
{
    Valley,
    SignalToNoise,
    Shape,
}

/// <summary>How the signal-to-noise method measures the noise.</summary>
public enum NoiseMethod
{
    /// <summary>One level for the spectrum: the median absolute deviation of its intensities.</summary>
    Mad,

    /// <summary>The scatter of the points, stretch by stretch.</summary>
    Local,

    /// <summary>The local level of the intensities, by Friedman's smoother.</summary>
    SuperSmoother,
}
