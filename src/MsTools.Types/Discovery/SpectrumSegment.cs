namespace MsTools;

/// <summary>
/// A stretch of a spectrum over which the slope hardly changes. Each begins where the one before it ends.
/// </summary>
public sealed record SpectrumSegment
{
    internal SpectrumSegment() { }

    public double LowerMz { get; internal init; }

    /// <summary>The m/z of its last point.</summary>
    public double UpperMz { get; internal init; }

    /// <summary>
    /// The arctangent, in radians, of its mean derivative in standard deviations of all the derivatives.
    /// </summary>
    public double Angle { get; internal init; }

    public int PointCount { get; internal init; }

    /// <summary>The intensity at <see cref="LowerMz"/>.</summary>
    public double StartIntensity { get; internal init; }

    /// <summary>The intensity at <see cref="UpperMz"/>.</summary>
    public double EndIntensity { get; internal init; }

    public override string ToString() => $"{DisplayText.Mz(UpperMz)}={DisplayText.Of(Angle)}";
}
