namespace MsTools;

/// <summary>What a bin without a point holds.</summary>
public enum EmptyBin
{
    Zero,
    Interpolate,
}
