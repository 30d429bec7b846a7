using System.Runtime.CompilerServices;

namespace MsTools;

/// <summary>A trained classifier, with the recipe that prepares raw spectra for it.</summary>
public abstract record SpectrumModel
{
    private protected SpectrumModel() { }

    /// <summary>The labels that it can give, in ordinal order.</summary>
    public ValueList<string> Classes { get; internal init; } = [];

    /// <summary>How many spectra of each class it was trained on.</summary>
    public NamedValues<int> ClassSizes { get; internal init; } = new();

    public Recipe Recipe { get; internal init; } = Recipe.Empty;

    /// <summary>The command that trained it, which follows its recipe in the pipeline.</summary>
    public string Command => PipelineText.Command(GetType().Name, Learner);

    /// <summary>The range that all its training spectra cover, if they were profiles.</summary>
    public MassRange? MassRange { get; internal init; }

    /// <summary>The score below which a spectrum stays unclassified, unless the user gives another.</summary>
    public double Threshold { get; internal init; }

    /// <summary>What it warned of when it was trained.</summary>
    public ValueList<string> Warnings { get; internal init; } = [];

    /// <summary>The features that it was trained on.</summary>
    public ValueList<FeatureColumn> Columns { get; internal init; } = [];

    internal ILearner Learner { get; init; } = null!;

    /// <summary>
    /// False for a model of an imported table: nothing says how to get from a spectrum to its columns.
    /// </summary>
    internal bool TakesSpectra { get; init; }

    /// <summary>The fingerprints of its training spectra, by which it notices being tested on them.</summary>
    internal ValueList<long> Fingerprints { get; init; } = [];

    /// <summary>
    /// Stand-ins for the names of its training samples, by which it notices being tested on their replicates.
    /// </summary>
    internal ValueList<long> SampleKeys { get; init; } = [];

    /// <summary>Null in models of the first format, and where all rows are of one sample.</summary>
    internal TrainingSketch? Sketch { get; init; }

    public virtual bool Equals(SpectrumModel? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    public sealed override string ToString() => Describe();

    private protected virtual string Describe() => $"{GetType().Name} of {DisplayText.Some(Classes)}";
}

/// <summary>The settings of a learner, from which the core can train the same kind of model again.</summary>
internal interface ILearner;
