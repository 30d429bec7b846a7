namespace MsTools;

/// <summary>A random forest. A prediction's score is the share of the trees that vote for the class.</summary>
public sealed record SpectrumForest : SpectrumModel
{
    internal SpectrumForest() { }

    /// <summary>
    /// The share of the training spectra that are misclassified by the trees that never saw their sample. Null if every
    /// tree saw every sample.
    /// </summary>
    public double? OutOfBagError { get; internal init; }

    public NamedValues<double> OutOfBagErrorByClass { get; internal init; } = new();

    public int TreeCount => Trees.Count;

    /// <summary>
    /// The features by how much accuracy is lost out of bag when each is permuted, the most important first.
    /// </summary>
    public ValueList<FeatureImportance> Importance =>
        [
            .. Columns
                .Zip(AccuracyLosses, (column, loss) => new FeatureImportance(column, loss))
                .OrderByDescending(feature => feature.Score),
        ];

    internal Series AccuracyLosses { get; init; } = Series.Empty;

    internal ValueList<DecisionTree> Trees { get; init; } = [];
}
