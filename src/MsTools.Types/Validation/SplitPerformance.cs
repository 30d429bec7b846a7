namespace MsTools;

/// <summary>The figures of one fold or one random split.</summary>
public sealed record SplitPerformance
{
    internal SplitPerformance() { }

    /// <summary>The number of the fold or the split within its repeat, from 1.</summary>
    public int Split { get; internal init; }

    /// <summary>From 1.</summary>
    public int Repeat { get; internal init; }

    /// <summary>With -GroupBy, the groups that were left out and tested.</summary>
    public string? Group { get; internal init; }

    public int Tested { get; internal init; }

    public double Accuracy { get; internal init; }

    public double BalancedAccuracy { get; internal init; }

    public double Classified { get; internal init; }

    public override string ToString() => DisplayText.Of(Accuracy);
}
