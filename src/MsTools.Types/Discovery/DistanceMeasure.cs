namespace MsTools;

/// <summary>How two spectra are compared. Each measure is 0 for identical spectra.</summary>
public enum DistanceMeasure
{
    /// <summary>One minus the cosine of the angle between the intensities. It ignores their scale.</summary>
    Cosine,

    /// <summary>One minus Pearson's correlation. It ignores scale and offset.</summary>
    Correlation,

    /// <summary>The root of the summed squared differences, in the units of the intensities.</summary>
    Euclidean,

    /// <summary>The share of the peaks of both spectra that have no partner in the other.</summary>
    SharedPeaks,

    /// <summary>Dynamic time warping on the angles of DSA segments, within a mass tolerance.</summary>
    Dtw,
}
