using Microsoft.ML;
using Microsoft.ML.Trainers;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>
/// A linear SVM for each class against the rest, by dual coordinate ascent. The penalty is one over the usual C.
/// </summary>
[Step("Svm", "New-SpectrumClassifier -Algorithm Svm")]
public sealed record SvmLearner(double Penalty = LinearLearner.DefaultPenalty, int Seed = SeededRandom.DefaultSeed)
    : LinearLearner
{
    private const int MostPasses = 1000;
    private const int PassesBetweenChecks = 10;
    private const float DualityGap = 0.01f;

    public double Penalty { get; } = Require.InRange(Penalty, LeastPenalty, MostPenalty);

    protected override LinearModel Fit(TrainingSet set, WorkContext work)
    {
        var rows = new StandardizedRows(set, work);
        if (set.Classes.Count > 2)
        {
            return rows.ModelOf(
                work.Map("Fitting classes", set.Classes.Count, label => Separate(rows, label, set.RowCount, work))
            );
        }

        var (weights, bias) = Separate(rows, 1, set.RowCount, work);
        return rows.ModelOf([(weights.Select(weight => -weight), -bias), (weights, bias)]);
    }

    private (IEnumerable<float> Weights, float Bias) Separate(
        StandardizedRows rows,
        int label,
        int rowCount,
        WorkContext work
    )
    {
        var context = new MLContext(Seed);
        var trainer = context.BinaryClassification.Trainers.SdcaNonCalibrated(
            new SdcaNonCalibratedBinaryTrainer.Options
            {
                LossFunction = new StoppableHinge(work.Cancellation),
                L1Regularization = 0,
                L2Regularization = (float)(Penalty / rowCount),
                MaximumNumberOfIterations = MostPasses,
                ConvergenceCheckFrequency = PassesBetweenChecks,
                ConvergenceTolerance = DualityGap,

                // More threads would race for the weights.
                NumberOfThreads = 1,
            }
        );

        // Only cached rows are visited in a new order in each pass, without which the ascent takes many times as long.
        var fitted = trainer.Fit(context.Data.Cache(rows.WithOneClass(context, label))).Model;
        return (fitted.Weights, fitted.Bias);
    }

    /// <summary>The trainer takes no cancellation token, but it asks the loss about each row.</summary>
    private sealed class StoppableHinge(CancellationToken cancellation) : ISupportSdcaClassificationLoss
    {
        private readonly HingeLoss hinge = new();

        public double Loss(float output, float label) => hinge.Loss(output, label);

        public float Derivative(float output, float label) => hinge.Derivative(output, label);

        public double DualLoss(float label, float dual) => hinge.DualLoss(label, dual);

        public float ComputeDualUpdateInvariant(float scaledFeaturesNormSquared) =>
            hinge.ComputeDualUpdateInvariant(scaledFeaturesNormSquared);

        public float DualUpdate(float output, float label, float dual, float invariant, int maxNumThreads)
        {
            cancellation.ThrowIfCancellationRequested();
            return hinge.DualUpdate(output, label, dual, invariant, maxNumThreads);
        }
    }
}
