using System.Globalization;

namespace MsTools;

/// <summary>
/// How well a model classifies spectra that it was not trained on. Shares run from 0 to 1 and count all held-out
/// predictions together. A spread is the standard deviation over the splits. What has no value is null, never NaN.
/// </summary>
public sealed partial record Validation
{
    internal Validation() { }

    /// <summary>How the spectra were split, in words.</summary>
    public string Scheme { get; internal init; } = "";

    /// <summary>The share that got the right class. Unclassified counts as wrong.</summary>
    public double Accuracy { get; internal init; }

    public double? AccuracySpread { get; internal init; }

    /// <summary>The mean of the classes' sensitivities, which a large class cannot flatter.</summary>
    public double BalancedAccuracy { get; internal init; }

    public double? BalancedAccuracySpread { get; internal init; }

    /// <summary>The share that got any class.</summary>
    public double Classified { get; internal init; }

    public double? ClassifiedSpread { get; internal init; }

    public double? AccuracyWhenClassified { get; internal init; }

    /// <summary>
    /// The area under the ROC curve of the positive class or, without one, the mean over the classes.
    /// </summary>
    public double? Auc { get; internal init; }

    /// <summary>
    /// The class that counts as a finding. Of more than two classes there is none unless the user names it.
    /// </summary>
    public string? PositiveClass { get; internal init; }

    /// <summary>
    /// The score below which a spectrum stayed unclassified. Where each split chose its own, their mean.
    /// </summary>
    public double Threshold { get; internal init; }

    /// <summary>
    /// For Q5, the mean cosine between the discriminants of two splits: 1 if they are the same, near 0 if unrelated.
    /// </summary>
    public double? DiscriminantAgreement { get; internal init; }

    public ConfusionMatrix ConfusionMatrix { get; internal init; } = new();

    public ValueList<ClassPerformance> ByClass { get; internal init; } = [];

    /// <summary>What other thresholds would have given.</summary>
    public ValueList<ThresholdPerformance> ByThreshold { get; internal init; } = [];

    public ValueList<SplitPerformance> BySplit { get; internal init; } = [];

    /// <summary>The ROC curve of the positive class. <see cref="ByClass"/> has that of every class.</summary>
    public ValueList<RocPoint> Roc => ByClass.FirstOrDefault(one => one.Class == PositiveClass)?.Roc ?? [];

    /// <summary>Each held-out prediction, split by split.</summary>
    public ValueList<HeldOutPrediction> Predictions => LazyPredictions.Value;

    /// <summary>
    /// How often each feature was among the leading ones of a split's model, the most frequent first.
    /// </summary>
    public ValueList<FeatureSelection> SelectionFrequency => LazySelectionFrequency.Value;

    /// <summary>Why the figures may mislead.</summary>
    public ValueList<string> Warnings { get; internal init; } = [];

    /// <summary>The model that was measured, with its Recipe and its Command.</summary>
    public SpectrumModel Model { get; internal init; } = null!;

    // For a thousand splits these two take longer than all the rest, so they are made when they are first read.
    internal Lazy<ValueList<HeldOutPrediction>> LazyPredictions { get; init; } = new(() => []);

    internal Lazy<ValueList<FeatureSelection>> LazySelectionFrequency { get; init; } = new(() => []);

    /// <summary>The main figures, the confusion matrix and the warnings, as lines of text.</summary>
    public string ToText()
    {
        var classified = FormattableString.Invariant(WithSpread(Classified, ClassifiedSpread));
        (string Label, FormattableString? Value)[] figures =
        [
            (nameof(Scheme), $"{Scheme}"),
            (nameof(Accuracy), WithSpread(Accuracy, AccuracySpread)),
            (nameof(BalancedAccuracy), WithSpread(BalancedAccuracy, BalancedAccuracySpread)),
            (nameof(Classified), $"{classified} at threshold {Threshold}"),
            (nameof(AccuracyWhenClassified), AccuracyWhenClassified is { } share ? WithSpread(share, null) : null),
            (
                nameof(Auc),
                Auc is null ? null : (FormattableString)$"{Auc:0.000} ({PositiveClass ?? "mean over the classes"})"
            ),
            (
                nameof(DiscriminantAgreement),
                DiscriminantAgreement is null ? null : (FormattableString)$"{DiscriminantAgreement:0.000}"
            ),
        ];
        return string.Join(
            Environment.NewLine,
            [
                .. figures
                    .Where(one => one.Value is not null)
                    .Select(one => $"{one.Label, -22} : {FormattableString.Invariant(one.Value!)}"),
                "",
                ConfusionMatrix.ToText(),
                .. Warnings.Select(warning => $"{Environment.NewLine}Warning: {warning}"),
            ]
        );
    }

    public override string ToString() => $"{DisplayText.Percent(Accuracy)} correct ({Scheme})";

    private static FormattableString WithSpread(double share, double? spread)
    {
        // A figure with errors in it never prints as 100%.
        var percent = share is >= 0.9995 and < 1
            ? Math.Min(share, 0.9999).ToString("0.00%", CultureInfo.InvariantCulture)
            : share.ToString("0.0%", CultureInfo.InvariantCulture);
        return spread is null ? (FormattableString)$"{percent}" : $"{percent} (SD {spread:0.0%})";
    }
}
