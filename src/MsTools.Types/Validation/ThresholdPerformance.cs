namespace MsTools;

/// <summary>
/// One row of Lilien's table. As there, sensitivity, specificity and predictive value count only the classified
/// spectra. They are those of the positive class or, without one, the means over the classes.
/// </summary>
public sealed record ThresholdPerformance
{
    internal ThresholdPerformance() { }

    public double Threshold { get; internal init; }

    public double Accuracy { get; internal init; }

    public double Classified { get; internal init; }

    public double? ClassifiedSpread { get; internal init; }

    /// <summary>Lilien's "percent correct".</summary>
    public double? AccuracyWhenClassified { get; internal init; }

    public double? AccuracyWhenClassifiedSpread { get; internal init; }

    public double? PositivePredictiveValue { get; internal init; }

    public double? Sensitivity { get; internal init; }

    public double? Specificity { get; internal init; }

    public override string ToString() => $"{DisplayText.Of(Threshold)}={DisplayText.Of(Accuracy)}";
}
