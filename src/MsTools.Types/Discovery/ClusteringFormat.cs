namespace MsTools;

/// <summary>How a clustering is written to a file.</summary>
public enum ClusteringFormat
{
    /// <summary>The whole result, which can be loaded again.</summary>
    Json,

    /// <summary>Only the tree, for programs that draw phylogenies.</summary>
    Newick,
}
