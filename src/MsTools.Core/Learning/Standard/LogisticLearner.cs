using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>
/// Multinomial logistic regression. It minimizes the summed log loss plus half the penalty times the squared weights.
/// </summary>
[Step("Logistic", "New-SpectrumClassifier -Algorithm Logistic")]
public sealed record LogisticLearner(double Penalty = LinearLearner.DefaultPenalty) : LinearLearner
{
    private const int MostIterations = 500;

    public double Penalty { get; } = Require.InRange(Penalty, LeastPenalty, MostPenalty);

    protected override LinearModel Fit(TrainingSet set, WorkContext work)
    {
        var rows = new StandardizedRows(set, work);
        var context = new MLContext(seed: 0);
        var trainer = context.MulticlassClassification.Trainers.LbfgsMaximumEntropy(
            new LbfgsMaximumEntropyMulticlassTrainer.Options
            {
                L1Regularization = 0,

                // Two classes share the one weight of ordinary logistic regression between them, half each, which
                // halves its penalty.
                L2Regularization = (float)(set.Classes.Count == 2 ? 2 * Penalty : Penalty),
                MaximumNumberOfIterations = MostIterations,
                DenseOptimizer = true,

                // More threads would sum in an order that depends on their number.
                NumberOfThreads = 1,
            }
        );
        var fitted = trainer.Fit(rows.WithClasses(context, work)).Model;
        VBuffer<float>[] weights = [];
        fitted.GetWeights(ref weights, out _);
        return rows.ModelOf(weights.Select(row => row.DenseValues()).Zip(fitted.GetBiases()));
    }
}
