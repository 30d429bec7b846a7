namespace MsTools;

/// <summary>
/// A logistic regression or a linear SVM. The scores are the softmax of each class's weighted sum of the features.
/// </summary>
public sealed record LinearModel : SpectrumModel
{
    internal LinearModel() { }

    /// <summary>For each class, a weight for each column, in the column's own units.</summary>
    public ValueList<Series> Weights { get; internal init; } = [];

    /// <summary>For each class, what is added to its sum.</summary>
    public Series Intercepts { get; internal init; } = Series.Empty;

    /// <summary>For each column, its standard deviation in the training set.</summary>
    public Series Scales { get; internal init; } = Series.Empty;
}
