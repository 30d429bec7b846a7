namespace MsTools;

/// <summary>
/// One fork of a tree of n spectra. Nodes 0 to n - 1 are the assignments, and merge number i, counted from 0, is node n
/// + i.
/// </summary>
public sealed record ClusterMerge
{
    internal ClusterMerge() { }

    public int Left { get; internal init; }

    public int Right { get; internal init; }

    /// <summary>The distance at which the two were joined.</summary>
    public double Height { get; internal init; }

    /// <summary>How many spectra lie below it.</summary>
    public int Size { get; internal init; }

    /// <summary>After -Bootstrap, the share of the trees that have a branch of just these spectra.</summary>
    public double? Support { get; internal init; }

    public override string ToString() => $"{Left}+{Right}={DisplayText.Of(Height)}";
}
