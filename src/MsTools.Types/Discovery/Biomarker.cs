namespace MsTools;

/// <summary>A peak whose intensity tells one class from the rest.</summary>
public sealed record Biomarker
{
    internal Biomarker() { }

    /// <summary>
    /// The mass of the peak, or of the feature if its peak differs the other way. Null for an imported column whose
    /// name is not a mass.
    /// </summary>
    public double? Mz { get; internal init; }

    /// <summary>
    /// The class that was tested against the rest. Of two classes, the one in which the marker is higher.
    /// </summary>
    public string Class { get; internal init; } = "";

    /// <summary>Whether it is higher in <see cref="Class"/> than in the rest.</summary>
    public bool IsHigher { get; internal init; }

    /// <summary>
    /// Whether the search chose it. The other candidates differ too, but add nothing to the chosen ones.
    /// </summary>
    public bool IsChosen { get; internal init; }

    /// <summary>Of the two-sided test, not corrected for the number of tests.</summary>
    public double PValue { get; internal init; }

    /// <summary>The P-value adjusted over all tests, after Benjamini and Hochberg.</summary>
    public double FalseDiscoveryRate { get; internal init; }

    /// <summary>The absolute difference of the two means, as a share of the highest intensity of all samples.</summary>
    public double Delta { get; internal init; }

    /// <summary>
    /// Its mean in <see cref="Class"/> over that in the rest. Null if that is zero, or a mean is negative.
    /// </summary>
    public double? FoldChange { get; internal init; }

    /// <summary>The area under the ROC curve of this marker alone, in its own direction.</summary>
    public double Auc { get; internal init; }

    /// <summary>
    /// The cross-validated AUC of its class's chosen markers together. It guided the search, so it is optimistic.
    /// </summary>
    public double PanelAuc { get; internal init; }

    public NamedValues<double> ClassMeans { get; internal init; } = new();

    /// <summary>The name of the feature that was tested, and that all the figures describe.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The mass of that feature. In a profile it can lie on the flank of the peak.</summary>
    public double? FeatureMz { get; internal init; }

    /// <summary>The feature's value in each sample, by class.</summary>
    public NamedValues<Series> ClassValues => LazyClassValues.Value;

    // Hundreds of classes have thousands of candidates, and few are ever drawn.
    internal Lazy<NamedValues<Series>> LazyClassValues { get; init; } = new(new NamedValues<Series>());

    /// <summary>The profiles around the peak. Null if the features were not the points of profiles.</summary>
    public BiomarkerCloseUp? CloseUp { get; internal init; }

    /// <summary>Why the markers of this search may mislead.</summary>
    public ValueList<string> Warnings { get; internal init; } = [];

    /// <summary>The steps that led to the table that was searched.</summary>
    internal Recipe Recipe { get; init; } = Recipe.Empty;

    public override string ToString() => Mz is { } mz ? DisplayText.Mz(mz) : Name;
}
