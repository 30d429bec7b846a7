using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Commands;

/// <summary>Trains a random forest on labelled spectra or a feature table.</summary>
/// <remarks>
/// <para>This is Breiman's forest: fully grown Gini trees on bootstrap draws, for any number of classes. Given spectra,
/// its features are the points that are not zero in all of them. A prediction's Score is the share of the trees'
/// votes.</para>
/// <para>The bootstrap draws whole samples, so replicates cannot flatter the model's OutOfBagError. Its Importance
/// lists how much accuracy is lost when each feature is permuted.</para>
/// </remarks>
/// <example>
/// <code>$spectra | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise | New-SpectrumForest</code>
/// <para>Trains the classifier of Satten et al. (2004).</para>
/// </example>
[Cmdlet(VerbsCommon.New, "SpectrumForest"), OutputType(typeof(SpectrumForest))]
public sealed class NewSpectrumForestCommand : LearnerCommand
{
    /// <summary>The number of trees. The default is 500.</summary>
    [Parameter, ValidateRange(1, ForestLearner.MostTrees)]
    public int Tree { get; set; } = 500;

    /// <summary>How many features are tried at each node. The default is the square root of their number.</summary>
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int? Candidate { get; set; }

    /// <summary>Starts the random numbers. The same seed gives the same forest on any number of cores.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    protected override TableLearner CreateLearner() => new ForestLearner(Tree, Candidate, Seed);
}
