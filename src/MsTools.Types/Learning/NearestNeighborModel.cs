namespace MsTools;

/// <summary>
/// The training rows themselves. A score is a class's share of the nearest rows' votes, each weighted by one over its
/// distance.
/// </summary>
public sealed record NearestNeighborModel : SpectrumModel
{
    internal NearestNeighborModel() { }

    internal ValueList<Series> Rows { get; init; } = [];

    /// <summary>For each row, the index of its class.</summary>
    internal ValueList<int> Labels { get; init; } = [];
}
