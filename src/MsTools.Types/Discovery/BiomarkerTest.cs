namespace MsTools;

/// <summary>How a feature of one class is tested against the rest. All are two-sided.</summary>
public enum BiomarkerTest
{
    /// <summary>Student's t-test, as in KD3.</summary>
    Student,

    /// <summary>Welch's t-test, for classes of unequal spread.</summary>
    Welch,

    /// <summary>The rank-sum test of Wilcoxon, Mann and Whitney, which outliers cannot sway.</summary>
    Rank,
}
