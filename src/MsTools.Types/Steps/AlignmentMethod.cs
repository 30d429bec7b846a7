namespace MsTools;

/// <summary>The curve that gives the shift at each mass from the shifts of the matched peaks.</summary>
public enum AlignmentMethod
{
    Linear,
    Quadratic,
    Cubic,
    Lowess,
    Piecewise,
}
