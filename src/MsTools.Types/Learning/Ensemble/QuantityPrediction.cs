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

    /// <summary>In a validation, the number of the fold or the split within its repeat, from 1.</summary>
    public int? Split { get; internal init; }

    public int? Repeat { get; internal init; }

    private protected override string Answer => PredictedValue is null ? "no value" : DisplayText.Of(PredictedValue);
}
