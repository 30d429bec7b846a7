using Microsoft.ML;
using Microsoft.ML.Trainers;
using MsTools.Core.Numerics;
using MsTools.Core.Steps;

namespace MsTools.Core.Learning.Baselines;

/// <summary>A linear SVM for each class against the rest, by dual coordinate ascent. The penalty is one over the usual C.</summary>
[Step("Svm", "New-SpectrumClassifier -Algorithm Svm")]
public sealed record SvmLearner(double Penalty = LinearLearner.DefaultPenalty, int Seed = SeededRandom.DefaultSeed) : LinearLearner
{
    private const int MostPasses = 300;
    private const int PassesBetweenChecks = 10;
    private const float DualityGap = 0.01f;

    public double Penalty { get; } = Require.InRange(Penalty, LeastPenalty, MostPenalty);

    protected override LinearModel Fit(TrainingSet set, WorkContext work)
    {
        var rows = new StandardizedRows(set, work);
        if (set.Classes.Count > 2)
        {
            return rows.ModelOf(work.Map("Fitting classes", set.Classes.Count, label => Separate(rows, label, set.RowCount, work)));
        }

        var (weights, bias) = Separate(rows, 1, set.RowCount, work);
        return rows.ModelOf([(weights.Select(weight => -weight), -bias), (weights, bias)]);
    }

    private (IEnumerable<float> Weights, float Bias) Separate(StandardizedRows rows, int label, int rowCount, WorkContext work)
    {
        int[] order = [.. Enumerable.Range(0, rowCount)];
        new SeededRandom(Seed, label).Shuffle(order.AsSpan());
        var context = new MLContext(seed: 0);
        var trainer = context.BinaryClassification.Trainers.SdcaNonCalibrated(new SdcaNonCalibratedBinaryTrainer.Options
        {
            LossFunction = new HingeLoss(),
            L1Regularization = 0,
            L2Regularization = (float)(Penalty / rowCount),
            MaximumNumberOfIterations = MostPasses,
            ConvergenceCheckFrequency = PassesBetweenChecks,
            ConvergenceTolerance = DualityGap,

            // Its threads race for the weights, and its shuffle is not ours to keep the same across versions.
            NumberOfThreads = 1,
            Shuffle = false,
        });
        var fitted = trainer.Fit(rows.WithOneClass(context, label, order, work)).Model;
        return (fitted.Weights, fitted.Bias);
    }
}
