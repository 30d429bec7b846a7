namespace MsTools;

/// <summary>What makes a feature one of the best for <c>Select-Feature -Top</c>.</summary>
public enum FeatureRanking
{
    /// <summary>The F statistic of a one-way analysis of variance: how well it tells the classes apart.</summary>
    Anova,

    /// <summary>Its variance over all rows. This needs no classes.</summary>
    Variance,

    /// <summary>Its mean over all rows. This needs no classes.</summary>
    Mean,
}
