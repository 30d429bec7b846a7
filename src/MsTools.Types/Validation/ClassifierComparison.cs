namespace MsTools;

/// <summary>Several models, validated on the same splits.</summary>
public sealed record ClassifierComparison
{
    internal ClassifierComparison() { }

    /// <summary>How the spectra were split, in words.</summary>
    public string Scheme => Validations[0].Scheme;

    public int SampleCount => Validations[0].SampleCount;

    /// <summary>
    /// The accuracy to expect from picking the best of these models. The best one's own figure also holds the luck that
    /// made it the best.
    /// </summary>
    public double ChosenAccuracy { get; internal init; }

    public ConfidenceInterval ChosenAccuracyInterval { get; internal init; } = null!;

    /// <summary>The model with the highest accuracy. Of equals, the first.</summary>
    public SpectrumModel Best => Differences.First(one => one.IsBest).Validation.Model;

    /// <summary>One for each model, in the order given.</summary>
    public ValueList<Validation> Validations => [.. Differences.Select(one => one.Validation)];

    /// <summary>How far each model lies behind the best, in the order given.</summary>
    public ValueList<ModelDifference> Differences { get; internal init; } = [];

    /// <summary>Why the figures may mislead.</summary>
    public ValueList<string> Warnings { get; internal init; } = [];

    /// <summary>The figures and the warnings, as lines of text.</summary>
    public string ToText() => ValidationText.Of(this);

    public override string ToString() =>
        $"{DisplayText.Percent(ChosenAccuracy)} from the best of {Differences.Count} models ({Scheme})";
}

/// <summary>One model of a comparison, against the best.</summary>
public sealed record ModelDifference
{
    internal ModelDifference() { }

    /// <summary>Its number, its command, and the steps in which it differs from the others.</summary>
    public string Name { get; internal init; } = "";

    public double Accuracy => Validation.Accuracy;

    /// <summary>Its accuracy less that of the best, so 0 or below.</summary>
    public double Difference { get; internal init; }

    /// <summary>If it holds 0, these samples cannot tell the two models apart.</summary>
    public ConfidenceInterval DifferenceInterval { get; internal init; } = null!;

    public bool IsBest { get; internal init; }

    public Validation Validation { get; internal init; } = null!;

    public override string ToString() => $"{Name}={DisplayText.Of(Difference)}";
}
