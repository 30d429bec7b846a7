namespace MsTools;

/// <summary>What <c>ConvertTo-TransformedSpectrum</c> takes of each intensity.</summary>
public enum TransformMethod
{
    Sqrt,
    Log,
    Log2,
    Log10,
}
