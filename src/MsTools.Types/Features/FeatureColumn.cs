namespace MsTools;

/// <summary>One feature: a class of peaks, a point of the axis, or a column of an imported table.</summary>
public sealed record FeatureColumn
{
    internal FeatureColumn() { }

    /// <summary>Unique within its table.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Null for an imported column whose name is not a mass.</summary>
    public double? Mz { get; internal init; }

    /// <summary>Where the stretch begins in which a peak counts for this column.</summary>
    public double? LowerMz { get; internal init; }

    public double? UpperMz { get; internal init; }

    /// <summary>For a class of peaks, the share of the training spectra that have one.</summary>
    public double? Presence { get; internal init; }

    public override string ToString() => Name;
}
