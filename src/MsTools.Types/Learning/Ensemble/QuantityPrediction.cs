namespace MsTools;

/// <summary>The answer of a model that predicts a number. It has no class and no score.</summary>
public sealed record QuantityPrediction : Prediction
{
    internal QuantityPrediction() { }

    /// <summary>The Metadata name of the number.</summary>
    public string Outcome { get; internal init; } = "";

    /// <summary>Null if the spectrum could not be scored; Reason then says why.</summary>
    public double? PredictedValue { get; internal init; }

    /// <summary>The known number, if its Metadata has one.</summary>
    public double? Value { get; internal init; }

    /// <summary>How many predictions Merge-SpectrumPrediction has averaged.</summary>
    public int SpectrumCount { get; internal init; } = 1;

    /// <summary>The share of the averaged spectra whose values lie together. Null if it was not merged.</summary>
    public double? Agreement { get; internal init; }

    /// <summary>
    /// Whether the averaged values lie further apart than the model's error explains, as after a swapped spot. Null if
    /// it was not merged.
    /// </summary>
    public bool? IsConflicting { get; internal init; }

    /// <summary>In a validation, the number of the fold or the split within its repeat, from 1.</summary>
    public int? Split { get; internal init; }

    public int? Repeat { get; internal init; }

    /// <summary>The ExpectedRmse of the model that made it.</summary>
    internal double? ExpectedError { get; init; }

    /// <summary>The predictions that were averaged, if any.</summary>
    internal ValueList<QuantityPrediction>? Parts { get; init; }

    private protected override string Answer => PredictedValue is null ? "no value" : DisplayText.Of(PredictedValue);
}
