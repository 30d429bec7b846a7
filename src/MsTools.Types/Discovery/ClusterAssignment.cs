namespace MsTools;

/// <summary>Where one spectrum stands in a clustering.</summary>
public sealed record ClusterAssignment
{
    internal ClusterAssignment() { }

    public string Name { get; internal init; } = "";

    /// <summary>The known label, if any. It plays no part in the clustering.</summary>
    public string? Class { get; internal init; }

    /// <summary>Clusters are numbered from 1, in the order in which they first appear in the input.</summary>
    public int Cluster { get; internal init; }

    /// <summary>
    /// From -1 to 1: how much nearer it is to its own cluster than to the next. Null outside the sample of a large
    /// k-means.
    /// </summary>
    public double? Silhouette { get; internal init; }

    /// <summary>Its first principal coordinate.</summary>
    public double X { get; internal init; }

    /// <summary>Its second principal coordinate.</summary>
    public double Y { get; internal init; }

    public string? Sample { get; internal init; }

    public string? Path { get; internal init; }

    public NamedValues<string> Metadata { get; internal init; } = new();

    public override string ToString() => $"{Name}={Cluster}";
}
