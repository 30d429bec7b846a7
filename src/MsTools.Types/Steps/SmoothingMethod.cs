namespace MsTools;

/// <summary>How <c>ConvertTo-SmoothedSpectrum</c> smooths.</summary>
public enum SmoothingMethod
{
    SavitzkyGolay,
    MovingAverage,
    MPeak,
}
