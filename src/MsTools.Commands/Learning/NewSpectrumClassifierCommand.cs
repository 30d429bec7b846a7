using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Commands;

/// <summary>
/// Trains a standard classifier as a baseline: logistic regression, a linear SVM, nearest neighbours or one tree.
/// </summary>
/// <remarks>
/// <para>A method is worth its trouble only if it beats these. They save, load, predict and validate like every other
/// model. Logistic regression and the SVM scale each feature to unit standard deviation first; the neighbours are found
/// by Euclidean distance on the features as they are.</para>
/// <para>The Score of a prediction is a probability for Logistic, the softmax of the margins for Svm (it ranks, but is
/// no probability), the share of the distance-weighted votes for NearestNeighbor, and the class's share of its leaf for
/// Tree.</para>
/// </remarks>
/// <example>
/// <code>$table = $spectra | Find-SpectrumPeak | Group-PeakClass
/// foreach ($algorithm in 'Logistic', 'Svm', 'NearestNeighbor', 'Tree') {
///     $baseline = $table | New-SpectrumClassifier -Algorithm $algorithm
///     "$algorithm $($spectra | Measure-SpectrumClassifier -Model $baseline -Fold 3)"
/// }</code>
/// <para>Compares the four on the same folds.</para>
/// </example>
/// <example>
/// <code>($spectra | Find-SpectrumPeak | Group-PeakClass | New-SpectrumClassifier -Algorithm Tree).Rules</code>
/// <para>Shows a tree as rules on peak intensities.</para>
/// </example>
[
    Cmdlet(VerbsCommon.New, "SpectrumClassifier"),
    OutputType(typeof(LinearModel), typeof(NearestNeighborModel), typeof(TreeModel))
]
public sealed class NewSpectrumClassifierCommand : LearnerCommand
{
    /// <summary>The kind of classifier. The default is Logistic.</summary>
    [Parameter(Position = 0)]
    public ClassifierAlgorithm Algorithm { get; set; }

    /// <summary>
    /// For Logistic and Svm, the strength of the ridge penalty: one over the C of other tools. The default is 1.
    /// </summary>
    [Parameter, ValidateRange(LinearLearner.LeastPenalty, LinearLearner.MostPenalty)]
    public double Penalty { get; set; } = LinearLearner.DefaultPenalty;

    /// <summary>For NearestNeighbor, how many training spectra vote. The default is 5.</summary>
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int Neighbor { get; set; } = NearestNeighborLearner.DefaultNeighbors;

    /// <summary>For Tree, the fewest training spectra in a leaf. The default is 2.</summary>
    [Parameter, ValidateRange(1, TreeLearner.LargestLeafSize)]
    public int LeafSize { get; set; } = TreeLearner.DefaultLeafSize;

    /// <summary>
    /// Decides the orders in which Svm visits the spectra, and ties in Tree. The others draw no random numbers. The
    /// default is 1.
    /// </summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    protected override TableLearner CreateLearner() =>
        Algorithm switch
        {
            ClassifierAlgorithm.Logistic => Without(new LogisticLearner(Penalty), nameof(Neighbor), nameof(LeafSize)),
            ClassifierAlgorithm.Svm => Without(new SvmLearner(Penalty, Seed), nameof(Neighbor), nameof(LeafSize)),
            ClassifierAlgorithm.NearestNeighbor => Without(
                new NearestNeighborLearner(Neighbor),
                nameof(Penalty),
                nameof(LeafSize)
            ),
            _ => Without(new TreeLearner(LeafSize, Seed), nameof(Penalty), nameof(Neighbor)),
        };

    private TableLearner Without(TableLearner learner, params ReadOnlySpan<string> parameters)
    {
        RefuseParameters($"-Algorithm {Algorithm}", parameters);
        return learner;
    }
}
