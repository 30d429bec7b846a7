using MsTools.Core.Learning;
using MsTools.Core.Validating;

namespace MsTools.Core.Tests.Validating;

public class FigureOfMeritTests
{
    // With one neighbour at each end, a row's score for "ill" is its own value.
    private static readonly SpectrumModel Ruler = new NearestNeighborLearner(2).Train(
        Tables.Of([("control", [0]), ("ill", [1])]),
        WorkContext.Default
    );

    private static readonly FeatureTable Tested = Tables.Of([
        ("ill", [0.91]),
        ("ill", [0.82]),
        ("ill", [0.56]),
        ("ill", [0.22]),
        ("control", [0.73]),
        ("control", [0.44]),
        ("control", [0.31]),
        ("control", [0.11]),
        ("control", [0.12]),
        ("control", [0.13]),
    ]);

    private static readonly Validation Result = Validator.Measure(
        Ruler,
        Tested,
        new() { Threshold = 0.6 },
        WorkContext.Default
    );

    [Fact]
    public void An_unclassified_spectrum_counts_as_wrong()
    {
        Assert.Equal((0.6, 0.8, 0.75), (Result.Accuracy, Result.Classified, Result.AccuracyWhenClassified.Value));
        Assert.Equal((2.0 / 4 + 4.0 / 6) / 2, Result.BalancedAccuracy, 1e-12);
        Assert.Equal(
            [(4, 1, 1), (1, 2, 1)],
            Result.ConfusionMatrix.Rows.Select(row =>
                (row.Predicted["control"], row.Predicted["ill"], row.Unclassified)
            )
        );
    }

    [Fact]
    public void A_figure_with_errors_in_it_never_prints_as_perfect() =>
        Assert.Contains(": 99.99%", (Result with { Accuracy = 0.99999 }).ToText());

    [Fact]
    public void Each_class_is_measured_against_the_rest()
    {
        var ill = Result.ByClass.Single(one => one.Class == "ill");

        Assert.Equal(
            [2.0 / 4, 5.0 / 6, 2.0 / 3, 5.0 / 7],
            new[] { ill.Sensitivity, ill.Specificity, ill.PositivePredictiveValue, ill.NegativePredictiveValue }
        );
        Assert.Equal("ill", Result.PositiveClass);
        Assert.Equal(20.0 / 24, Result.Auc.Value, 1e-12);
    }

    [Fact]
    public void The_table_by_threshold_counts_only_the_classified_as_Lilien_does()
    {
        var row = Result.ByThreshold.Single(one => one.Threshold == 0.75);

        Assert.Equal(
            [0.6, 5.0 / 6, 1, 2.0 / 3, 1],
            new[]
            {
                row.Classified,
                row.AccuracyWhenClassified,
                row.PositivePredictiveValue,
                row.Sensitivity,
                row.Specificity,
            }
        );
        Assert.Null(Result.ByThreshold[^1].AccuracyWhenClassified);
    }

    [Fact]
    public void The_spread_is_the_standard_deviation_over_the_splits()
    {
        var result = Measure(Tables.Gaussian(2, 20, 5, shift: 1), new() { Split = 7 });
        var shares = result.Predictions.GroupBy(one => one.Split).Select(split => split.Accuracy()).ToList();

        Assert.Equal(shares, result.BySplit.Select(split => split.Accuracy));
        Assert.Equal(
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(shares),
            result.AccuracySpread.Value,
            1e-12
        );
    }

    [Fact]
    public void Real_differences_give_agreeing_discriminants_and_steady_features_and_shuffled_labels_do_not()
    {
        var table = Tables.Gaussian(2, 20, 400, shift: 12);
        var (real, shuffled) = (
            Measure(table, new() { Split = 30 }),
            Measure(table, new() { Split = 30, ShuffleLabel = true })
        );

        Assert.InRange(real.DiscriminantAgreement.Value, 0.8, 1);
        Assert.InRange(shuffled.DiscriminantAgreement.Value, -0.2, 0.2);
        Assert.Equal(
            [("f0", 1.0), ("f1", 1.0)],
            real.SelectionFrequency.Take(2).Select(one => (one.Name, one.Frequency)).Order()
        );
        Assert.InRange(shuffled.SelectionFrequency[0].Frequency, 0, 0.9);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void Label_noise_misleads_the_training_and_leaves_the_test_labels_right(double noise, double accuracy)
    {
        var table = Tables.Gaussian(2, 20, 3, shift: 12);
        var result = Measure(
            table,
            new()
            {
                Fold = 4,
                LabelNoise = noise,
                Threshold = 0,
            }
        );

        Assert.Equal(accuracy, result.Accuracy);
        Assert.Equal(
            table.Rows.Select(row => (row.Name, row.Class)).Order(),
            result.Predictions.Select(one => (one.Name, one.Class)).Order()
        );
    }

    private static Validation Measure(FeatureTable table, ValidationPlan plan) =>
        Validator.Measure(
            new DiscriminantLearner().Train(table, WorkContext.Default),
            table,
            plan,
            WorkContext.Default
        );
}
