using System.Runtime.CompilerServices;

namespace MsTools;

/// <summary>How well a model predicts a number. The errors are in the units of that number.</summary>
public sealed record QuantityValidation
{
    internal QuantityValidation() { }

    public string Outcome { get; internal init; } = "";

    /// <summary>How the spectra were split.</summary>
    public string Scheme { get; internal init; } = "";

    /// <summary>How many independent samples were tested.</summary>
    public int SampleCount { get; internal init; }

    /// <summary>The root mean square error.</summary>
    public double Rmse { get; internal init; }

    /// <summary>Null for a single sample.</summary>
    public ConfidenceInterval? RmseInterval { get; internal init; }

    /// <summary>The root mean square error of always naming the mean.</summary>
    public double GuessingRmse { get; internal init; }

    public double MeanAbsoluteError { get; internal init; }

    /// <summary>
    /// The share of the variance that is explained: 1 is perfect, and 0 is no better than naming the mean. Null if all
    /// the known values are equal.
    /// </summary>
    public double? RSquared { get; internal init; }

    public ValueList<QuantityPrediction> Predictions { get; internal init; } = [];

    public ValueList<string> Warnings { get; internal init; } = [];

    public SpectrumModel Model { get; internal init; } = null!;

    /// <summary>The figures, as the console shows them.</summary>
    public string ToText()
    {
        var interval = RmseInterval is null ? "" : $" (95% interval {RmseInterval.AsNumbers()})";
        (string Label, string? Value)[] figures =
        [
            (nameof(Outcome), Outcome),
            (nameof(Scheme), Scheme),
            (nameof(SampleCount), DisplayText.Of(SampleCount)),
            (nameof(Rmse), DisplayText.Of(Rmse) + interval),
            (nameof(GuessingRmse), $"{DisplayText.Of(GuessingRmse)} by always naming the mean"),
            (nameof(MeanAbsoluteError), DisplayText.Of(MeanAbsoluteError)),
            (nameof(RSquared), RSquared is null ? null : DisplayText.Of(RSquared)),
        ];
        return ValidationText.Lines(figures, table: null, Warnings);
    }

    public bool Equals(QuantityValidation? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    public override string ToString() => $"{Outcome}: RMSE {DisplayText.Of(Rmse)} ({Scheme})";
}
