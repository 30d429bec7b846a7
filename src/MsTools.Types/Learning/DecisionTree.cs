namespace MsTools;

/// <summary>A classification tree, as arrays with one entry for each node. Node 0 is the root.</summary>
internal sealed record DecisionTree
{
    public const int Leaf = -1;

    internal DecisionTree() { }

    /// <summary>The column that a node tests, or <see cref="Leaf"/>.</summary>
    public ValueList<int> Columns { get; init; } = [];

    public Series Thresholds { get; init; } = Series.Empty;

    /// <summary>
    /// For a test, the node for values up to the threshold; the one for higher values follows it. For a leaf, its
    /// outcome: the index of its class or, counting on from the number of classes, of its mixture.
    /// </summary>
    public ValueList<int> Targets { get; init; } = [];

    /// <summary>The class shares of the leaves that are not pure.</summary>
    public ValueList<Series> Mixtures { get; init; } = [];
}
