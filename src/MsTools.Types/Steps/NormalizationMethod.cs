namespace MsTools;

/// <summary>What <c>ConvertTo-NormalizedSpectrum</c> makes equal among spectra.</summary>
public enum NormalizationMethod
{
    Tic,
    Sum,
    Auc,
    Median,
    Maximum,
    Pqn,
    ZScore,
    MinMax,
    SetZScore,
    SetMinMax,
}
