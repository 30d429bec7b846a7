namespace MsTools;

/// <summary>How a library decides.</summary>
public enum LibraryMethod
{
    /// <summary>
    /// It keeps the peaks of every spectrum, and the nearest of them vote. It tells groups and mixtures too.
    /// </summary>
    Vote,

    /// <summary>It keeps only one consensus peak list for each class, and names the best match.</summary>
    Consensus,
}
