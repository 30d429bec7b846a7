namespace MsTools;

/// <summary>How <c>Remove-SpectrumBaseline</c> estimates the baseline.</summary>
public enum BaselineMethod
{
    Snip,
    TopHat,
    ConvexHull,
    Median,
    Loess,
    Interpolation,
    Linear,
    Logarithmic,
    Exponential,
    PiecewiseLinear,
}
