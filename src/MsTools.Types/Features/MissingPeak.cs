namespace MsTools;

/// <summary>What a feature table holds where a spectrum has no peak in a class.</summary>
public enum MissingPeak
{
    /// <summary>The spectrum's own intensity at the class's m/z.</summary>
    Intensity,

    Zero,

    /// <summary>The spectrum's lowest intensity between the class's bounds.</summary>
    Minimum,
}
