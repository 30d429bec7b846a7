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

    /// <summary>How many independent samples were tested.</summary>
    public int SampleCount { get; internal init; }

    /// <summary>The share that got the right class. Unclassified counts as wrong.</summary>
    public double Accuracy { get; internal init; }

    /// <summary>Like all intervals here, it counts samples, and not their replicates or the repeats.</summary>
    public ConfidenceInterval? AccuracyInterval { get; internal init; }

    public double? AccuracySpread { get; internal init; }

    /// <summary>The share of the samples that got the right class, by the rule of Merge-SpectrumPrediction.</summary>
    public double SampleAccuracy { get; internal init; }

    /// <summary>What always guessing the largest class would score.</summary>
    public double GuessingAccuracy { get; internal init; }

    /// <summary>The classes of which fewer than half the spectra got their class.</summary>
    public ValueList<string> FailingClasses =>
        [.. ByClass.Where(one => one.Sensitivity < 0.5).Select(one => one.Class)];

    /// <summary>The mean of the classes' sensitivities, which a large class cannot flatter.</summary>
    public double BalancedAccuracy { get; internal init; }

    public ConfidenceInterval? BalancedAccuracyInterval { get; internal init; }

    public double? BalancedAccuracySpread { get; internal init; }

    /// <summary>The share that got any class.</summary>
    public double Classified { get; internal init; }

    public double? ClassifiedSpread { get; internal init; }

    public double? AccuracyWhenClassified { get; internal init; }

    /// <summary>For a library, its kinds of answers counted apart. Null for other models.</summary>
    public VerdictCounts? Verdicts { get; internal init; }

    /// <summary>
    /// The area under the ROC curve of the positive class or, without one, the mean over the classes.
    /// </summary>
    public double? Auc { get; internal init; }

    public ConfidenceInterval? AucInterval { get; internal init; }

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

    /// <summary>False if all the tested spectra have one class. Scripts then see no balanced accuracy.</summary>
    internal bool TestsSeveralClasses => ByClass.Count(one => one.Tested > 0) > 1;

    /// <summary>For each sample, how many of its predictions were right, of how many.</summary>
    internal IReadOnlyDictionary<int, (int Right, int Tested)> BySample { get; init; } =
        new Dictionary<int, (int, int)>();

    /// <summary>The main figures, the confusion matrix and the warnings, as lines of text.</summary>
    public string ToText() => ValidationText.Of(this);

    public override string ToString() => $"{DisplayText.Percent(Accuracy)} correct ({Scheme})";
}
