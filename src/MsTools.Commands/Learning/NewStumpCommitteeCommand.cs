using MsTools.Core.Learning;

namespace MsTools.Commands;

/// <summary>Trains a classifier that a person can read: a few peaks, each with a threshold, that vote.</summary>
/// <remarks>
/// <para>A genetic algorithm chooses the peaks and their thresholds (Reynès et al. 2008). The model prints as its
/// rules, and keeps the algorithm's FitnessHistory. It does best on the table that Group-PeakClass makes.</para>
/// <para>With two classes a prediction's Score is the share of the votes, and a tied vote leaves the spectrum
/// unclassified. With more, each pair of classes has its own committee, and the Score is the probability that pairwise
/// coupling makes of their votes.</para>
/// </remarks>
/// <example>
/// <code>
/// $spectra | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise |
///     Find-SpectrumPeak | Group-PeakClass | New-StumpCommittee
/// </code>
/// <para>Trains a committee and prints its rules.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "StumpCommittee"), OutputType(typeof(StumpCommittee))]
public sealed class NewStumpCommitteeCommand : LearnerCommand
{
    private static readonly CommitteeLearner Defaults = new();

    /// <summary>The number of generations. The default, 1,000, is the paper's.</summary>
    [Parameter, ValidateRange(1, 1_000_000)]
    public int Generation { get; set; } = Defaults.Generation;

    /// <summary>The number of committees in a generation. The default, 200, is the paper's.</summary>
    [Parameter, ValidateRange(4, 100_000)]
    public int Population { get; set; } = Defaults.Population;

    /// <summary>The most stumps in one committee. The default, 10, is the paper's.</summary>
    [Parameter, ValidateRange(1, CommitteeLearner.MostStumps)]
    public int MaximumStump { get; set; } = Defaults.MaximumStump;

    /// <summary>
    /// The paper's c: the accuracy that a committee of the largest size must gain to be worth as much as a single
    /// stump. Higher values give fewer stumps. The default is 0.02.
    /// </summary>
    [Parameter, ValidateRange(0.0, 10.0)]
    public double Parsimony { get; set; } = Defaults.Parsimony;

    /// <summary>
    /// How much it counts, beside the accuracy, that the spectra lie well clear of the thresholds. The default is 0.5;
    /// 0 gives the paper's fitness, and leaves out the last search for the stumps that best withstand scatter.
    /// It has no effect where every feature has only two values.
    /// </summary>
    [Parameter, ValidateRange(0.0, 10.0)]
    public double Margin { get; set; } = Defaults.Margin;

    /// <summary>The share of each generation that is crossed. The default, 0.8, is the paper's.</summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double Crossover { get; set; } = Defaults.Crossover;

    /// <summary>
    /// Scores the committees of three or more classes together, as the paper does. By default each pair evolves alone,
    /// which is much faster.
    /// </summary>
    [Parameter]
    public SwitchParameter Joint { get; set; }

    /// <summary>Starts the random numbers. The same seed gives the same committee on any number of cores.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    protected override TableLearner CreateLearner() =>
        new CommitteeLearner(Generation, Population, MaximumStump, Parsimony, Margin, Crossover, Joint, Seed);
}
