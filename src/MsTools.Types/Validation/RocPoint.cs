namespace MsTools;

/// <summary>One corner of a ROC curve: what happens if every score from the threshold up counts as positive.</summary>
public sealed record RocPoint
{
    internal RocPoint() { }

    /// <summary>Null at the start of the curve, where nothing counts as positive.</summary>
    public double? Threshold { get; internal init; }

    /// <summary>One minus the specificity.</summary>
    public double FalsePositiveRate { get; internal init; }

    /// <summary>The sensitivity.</summary>
    public double TruePositiveRate { get; internal init; }

    public override string ToString() => $"({DisplayText.Of(FalsePositiveRate)}, {DisplayText.Of(TruePositiveRate)})";
}
