namespace MsTools;

/// <summary>A model's answer for one spectrum, or for one sample if its recipe merges replicates.</summary>
public record Prediction
{
    internal Prediction() { }

    public string Name { get; internal init; } = "";

    /// <summary>The known label, if any.</summary>
    public string? Class { get; internal init; }

    /// <summary>Null if the spectrum is unclassified; <see cref="Reason"/> then says why.</summary>
    public string? PredictedClass { get; internal init; }

    /// <summary>From 0 to 1: a probability, a vote share or a similarity, as the model's help says.</summary>
    public double Score { get; internal init; }

    public NamedValues<double> Scores { get; internal init; } = new();

    /// <summary>
    /// The class that leads, even below the threshold. Null after a tie, and for a spectrum that was not scored.
    /// </summary>
    public string? BestClass { get; internal init; }

    public string? Reason { get; internal init; }

    /// <summary>
    /// Whether the spectrum itself is at fault: empty, poor or cut short. The spot should be measured again.
    /// </summary>
    public bool NeedsRepeat { get; internal init; }

    /// <summary>
    /// Whether it is unlike anything that the model was trained on, which makes the answer less sure. Null if it was
    /// not scored, or if the model was saved without the means to tell.
    /// </summary>
    public bool? IsUnusual { get; internal init; }

    public string? Sample { get; internal init; }

    public string? Path { get; internal init; }

    public NamedValues<string> Metadata { get; internal init; } = new();

    /// <inheritdoc cref="Spectrum.SampleParent"/>
    internal long? SampleParent { get; init; }

    /// <summary>
    /// The model that made it, for its report. Null in a validation, which must not keep each split's.
    /// </summary>
    internal SpectrumModel? Model { get; init; }

    private protected virtual string Answer => PredictedClass ?? "unclassified";

    public sealed override string ToString() => $"{Name}: {Answer}";

    /// <summary>
    /// What this kind of model can add to the reason for a score below the threshold, with a leading space.
    /// </summary>
    internal virtual string WhyBelow(double threshold) => "";
}
