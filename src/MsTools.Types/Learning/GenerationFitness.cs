namespace MsTools;

/// <summary>
/// The state of the genetic algorithm in one generation. With several pairs of classes it is their mean.
/// </summary>
public sealed record GenerationFitness
{
    internal GenerationFitness() { }

    /// <summary>Counts from 0, the random start.</summary>
    public int Generation { get; internal init; }

    public double BestFitness { get; internal init; }

    public double MeanFitness { get; internal init; }

    public double MeanStumpCount { get; internal init; }

    public override string ToString() => DisplayText.Of(BestFitness);
}
