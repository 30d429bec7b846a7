namespace MsTools;

/// <summary>What <c>Merge-Spectrum</c> makes of the replicates.</summary>
public enum MergeMethod
{
    Mean,
    Median,
    Sum,
}
