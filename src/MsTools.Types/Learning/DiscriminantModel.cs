namespace MsTools;

/// <summary>
/// A Q5 model: linear axes on which the classes lie furthest apart, and where each class's mean lies on them.
/// </summary>
public sealed record DiscriminantModel : SpectrumModel
{
    internal DiscriminantModel() { }

    /// <summary>How many principal components it kept.</summary>
    public int ComponentCount { get; internal init; }

    /// <summary>
    /// The discriminants, best first, at most one fewer than the classes. Each has a weight for each column, and length
    /// 1.
    /// </summary>
    public ValueList<Series> Axes { get; internal init; } = [];

    /// <summary>The mean of the training spectra, which is the origin of the axes.</summary>
    public Series Center { get; internal init; } = Series.Empty;

    /// <summary>For each class, the coordinates of its mean on the axes.</summary>
    public ValueList<Series> ClassMeans { get; internal init; } = [];

    /// <summary>For each column, how much it adds to the distance between the classes.</summary>
    public Series Significance { get; internal init; } = Series.Empty;

    /// <summary>The training spectra on the axes. They always look better separated than new spectra will.</summary>
    public ValueList<ProjectedSpectrum> Projection { get; internal init; } = [];

    private protected override string Describe() =>
        $"Q5 discriminant of {DisplayText.Some(Classes)} on {ComponentCount} components";
}

/// <summary>Where a spectrum lies on the axes of a discriminant.</summary>
public sealed record ProjectedSpectrum
{
    internal ProjectedSpectrum() { }

    public string Name { get; internal init; } = "";

    public string Class { get; internal init; } = "";

    public Series Coordinates { get; internal init; } = Series.Empty;

    public override string ToString() => Name;
}
