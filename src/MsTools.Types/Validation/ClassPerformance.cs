namespace MsTools;

/// <summary>One class against all the others. An unclassified spectrum counts as not given this class.</summary>
public sealed record ClassPerformance
{
    internal ClassPerformance() { }

    public string Class { get; internal init; } = "";

    /// <summary>How many predictions were made for spectra of this class.</summary>
    public int Tested { get; internal init; }

    /// <summary>Of its spectra, the share that were given this class.</summary>
    public double? Sensitivity { get; internal init; }

    public ConfidenceInterval? SensitivityInterval { get; internal init; }

    /// <summary>Of the other spectra, the share that were not.</summary>
    public double? Specificity { get; internal init; }

    public ConfidenceInterval? SpecificityInterval { get; internal init; }

    /// <summary>Of the spectra that were given this class, the share that have it.</summary>
    public double? PositivePredictiveValue { get; internal init; }

    /// <summary>Of the spectra that were not, the share that have another.</summary>
    public double? NegativePredictiveValue { get; internal init; }

    public double? Auc { get; internal init; }

    public ConfidenceInterval? AucInterval { get; internal init; }

    public ValueList<RocPoint> Roc { get; internal init; } = [];

    public override string ToString() => $"{Class}={DisplayText.Of(Sensitivity)}";
}
