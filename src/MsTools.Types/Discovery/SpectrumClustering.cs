namespace MsTools;

/// <summary>Spectra in clusters, with what is typical of each cluster and how good the grouping is.</summary>
public sealed record SpectrumClustering
{
    internal SpectrumClustering() { }

    public ClusterMethod Method { get; internal init; }

    public DistanceMeasure Measure { get; internal init; }

    public int ClusterCount => Prototypes.Count;

    /// <summary>The mean silhouette, from -1 to 1. It is 0 for a single cluster.</summary>
    public double Silhouette { get; internal init; }

    /// <summary>Agreement with the known labels: 1 if perfect, about 0 by chance. Null without labels.</summary>
    public double? AdjustedRandIndex { get; internal init; }

    /// <summary>How well each class is matched by its best cluster, from 0 to 1. Null without labels.</summary>
    public double? FMeasure { get; internal init; }

    /// <summary>How mixed the clusters are, from 0 (each holds one class) to 1. Null without labels.</summary>
    public double? Entropy { get; internal init; }

    /// <summary>One for each spectrum, in the order of the input.</summary>
    public ValueList<ClusterAssignment> Assignments { get; internal init; } = [];

    /// <summary>One for each cluster, in the order of their numbers.</summary>
    public ValueList<ClusterPrototype> Prototypes { get; internal init; } = [];

    /// <summary>
    /// The mean silhouette of each number of clusters that was tried. Empty if a count or a height was given.
    /// </summary>
    public NamedValues<double> SilhouetteByCount { get; internal init; } = new();

    /// <summary>The shares of the total spread that the principal coordinates X and Y show.</summary>
    public Series ExplainedVariance { get; internal init; } = Series.Empty;

    /// <summary>The tree, by ascending height. Empty for k-means and k-medoids.</summary>
    public ValueList<ClusterMerge> Merges { get; internal init; } = [];

    /// <summary>A height at which cutting the tree gives these clusters. Null without a tree.</summary>
    public double? CutHeight { get; internal init; }

    /// <summary>The steps that the first spectrum had been through.</summary>
    public Recipe Recipe { get; internal init; } = Recipe.Empty;

    /// <summary>What the clustering warned of.</summary>
    public ValueList<string> Warnings => SavedWarnings ?? [];

    /// <summary>Null if there are none, as in the files of the first release.</summary>
    internal ValueList<string>? SavedWarnings { get; init; }

    /// <summary>
    /// The positions of the assignments from one side of the tree to the other, so that no branches cross.
    /// </summary>
    public ValueList<int> GetLeafOrder() => ClusterTree.LeafOrder(this);

    /// <summary>
    /// The tree as Newick text. The path between two leaves is as long as the height at which they join.
    /// </summary>
    public string ToNewick() => ClusterTree.Newick(this);

    public override string ToString() =>
        $"{Assignments.Count} spectra in {ClusterCount} cluster{(ClusterCount == 1 ? "" : "s")}";
}
