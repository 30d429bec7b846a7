namespace MsTools;

/// <summary>
/// One rule of a committee: a vote for one class if a peak is above a threshold, and for another if not.
/// </summary>
public sealed record Stump
{
    internal Stump() { }

    /// <summary>The name of the feature that it tests.</summary>
    public string Name { get; internal init; } = "";

    public double? Mz { get; internal init; }

    public double Threshold { get; internal init; }

    public string ClassAbove { get; internal init; } = "";

    public string ClassBelow { get; internal init; } = "";

    /// <summary>The share of the training spectra of its two classes that this rule alone gets right.</summary>
    public double TrainingAccuracy { get; internal init; }

    /// <summary>For each of its two classes, the feature's minimum, three quartiles and maximum in training.</summary>
    public NamedValues<Series> Quartiles { get; internal init; } = new();

    internal int Column { get; init; }

    public override string ToString() =>
        $"if {(Mz is { } mz ? $"m/z {DisplayText.Mz(mz)}" : Name)} > {DisplayText.Of(Threshold)} then {ClassAbove} "
        + $"else {ClassBelow}";
}
