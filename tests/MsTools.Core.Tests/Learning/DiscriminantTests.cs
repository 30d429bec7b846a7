using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using MsTools.Core.Learning;
using MsTools.Core.Validating;

namespace MsTools.Core.Tests.Learning;

public class DiscriminantTests
{
    private static readonly WorkContext OneCore = new() { Threads = 1 };

    [Fact]
    public void It_scores_as_the_literal_method_does_from_either_side() =>
        Gen.Select(Gen.Int[2, 5], Gen.Int[4, 9], Gen.Int[5, 60], Gen.Int[1, 1000])
            .Holds(
                shape =>
                {
                    var (classes, rows, columns, seed) = shape;
                    var (training, fresh) = (
                        Tables.Gaussian(classes, rows, columns, shift: 2, seed),
                        Tables.Gaussian(classes, 2, columns, shift: 2, seed + 1)
                    );

                    // Classes of unequal size, which weigh differently in the scatter.
                    training = training with { Rows = [.. training.Rows.Skip(1)] };
                    var literal = LiteralQ5(training);

                    Assert.All(Predictor.Of(Train(training)).Predict(fresh, OneCore).Zip(fresh.Rows), pair =>
                        Assert.Equal(literal(pair.Second), pair.First.Scores.Values, (one, other) =>
                            Math.Abs(one - other) < 1e-6
                        )
                    );
                },
                count: 40
            );

    [Theory]
    [InlineData(0, "low", 1)]
    [InlineData(2.5, "low", 0.8408964152537145)]
    [InlineData(14.99, "high", 0.5013868682)]
    [InlineData(20, null, 0.0625)]
    [InlineData(5, null, 0.5)]
    public void The_probability_halves_midway_to_the_next_mean_and_what_is_further_stays_unclassified(
        double value,
        string? expected,
        double score
    )
    {
        var model = Train(Tables.Of([("low", [-1]), ("low", [1]), ("high", [9]), ("high", [11])]));
        var prediction = Predictor.Of(model).Predict(Tables.Of([("low", [value])]), OneCore)[0];

        Assert.Equal(expected, prediction.PredictedClass);
        Assert.Equal(score, prediction.Score, 1e-5);
    }

    [Fact]
    public void The_significance_is_the_weight_times_the_difference_of_the_class_means()
    {
        var table = Tables.Gaussian(2, 10, 40, shift: 5);
        var model = Train(table);
        double Mean(string label, int column) =>
            table.Rows.Where(row => row.Class == label).Average(row => row.Values[column]);

        // Each mean lies half the difference from the mean of all.
        Assert.All(Enumerable.Range(0, 40), column =>
            Assert.Equal(
                Math.Abs(model.Axes[0][column] * (Mean("c0", column) - Mean("c1", column))) / 2,
                model.Significance[column],
                1e-12
            )
        );
        Assert.Equal([1000.0, 1001.0], Importances.Of(model).Take(2).Select(feature => feature.Mz.Value).Order());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void Duplicates_that_make_the_scatter_singular_still_give_a_model_that_classifies(int classes)
    {
        var table = Tables.Gaussian(classes, 5, 50, shift: 15);
        var model = Train(table with { Rows = [.. table.Rows, .. table.Rows, .. table.Rows] });

        Assert.Equal(classes * 5 - 1, model.ComponentCount);
        Assert.Equal(
            1,
            Predictor
                .Of(model)
                .Predict(Tables.Gaussian(classes, 5, 50, shift: 15, seed: 2), OneCore, threshold: 0)
                .Accuracy()
        );
    }

    [Fact]
    public void Classes_with_the_same_mean_leave_all_unclassified_with_a_warning()
    {
        var table = Tables.Of([("a", [1, 2]), ("a", [3, 5]), ("b", [1, 2]), ("b", [3, 5])]);
        var model = Train(table);

        Assert.Contains(model.Warnings, warning => warning.Contains("same mean", StringComparison.Ordinal));
        Assert.All(Predictor.Of(model).Predict(table, OneCore), prediction => Assert.Null(prediction.PredictedClass));
    }

    [Fact]
    public void Too_few_spectra_are_refused() =>
        Assert.Contains(
            "at least 4",
            Assert.Throws<MsToolsException>(() => Train(Tables.Of([("a", [1]), ("a", [2]), ("b", [5])]))).Message
        );

    [Fact]
    public void With_more_spectra_than_features_it_never_makes_a_matrix_of_spectra_by_spectra()
    {
        var table = Tables.Gaussian(2, 5000, 8, shift: 5);
        var before = GC.GetAllocatedBytesForCurrentThread();

        var result = Validator.Measure(Train(table), table, new() { Fold = 2, Threshold = 0 }, OneCore);

        // That matrix would take 800 MB, and 200 MB for one fold.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100e6);
        Assert.InRange(result.Accuracy, 0.99, 1);
    }

    private static DiscriminantModel Train(FeatureTable table) =>
        (DiscriminantModel)new DiscriminantLearner().Train(table, OneCore);

    /// <summary>The paper's steps, one by one: principal components, the within-class and between-class scatter, their eigenvectors.</summary>
    private static Func<FeatureRow, double[]> LiteralQ5(FeatureTable table)
    {
        var data = Matrix<double>.Build.DenseOfRows(table.Rows.Select(row => row.Values));
        var center = data.ColumnSums() / data.RowCount;
        var centered = Matrix<double>.Build.DenseOfRowVectors(data.EnumerateRows().Select(row => row - center));
        var classes = table
            .Rows.Index()
            .GroupBy(row => row.Item.Class, row => row.Index)
            .OrderBy(members => members.Key, StringComparer.Ordinal)
            .ToList();
        var kept = Math.Min(data.ColumnCount, data.RowCount - Math.Max(3, classes.Count));
        var components = centered.Svd().VT.SubMatrix(0, kept, 0, data.ColumnCount);
        var points = centered * components.Transpose();
        var means = classes.ConvertAll(members =>
            members.Select(points.Row).Aggregate((sum, row) => sum + row) / members.Count()
        );

        var (within, between) = (Matrix<double>.Build.Dense(kept, kept), Matrix<double>.Build.Dense(kept, kept));
        foreach (var (members, mean) in classes.Zip(means))
        {
            between += members.Count() * mean.OuterProduct(mean);
            within += members
                .Select(row => points.Row(row) - mean)
                .Select(offset => offset.OuterProduct(offset))
                .Aggregate((sum, one) => sum + one);
        }

        var root = within.Cholesky().Factor.Inverse();
        var eigen = (root * between * root.Transpose()).Evd(Symmetricity.Symmetric);
        var axes = Matrix<double>.Build.DenseOfRowVectors(
            Enumerable
                .Range(1, classes.Count - 1)
                .Select(rank => (eigen.EigenVectors.Column(kept - rank) * root).Normalize(2))
        );
        means = means.ConvertAll(mean => axes * mean);
        return row =>
        {
            var point = axes * (components * (Vector<double>.Build.DenseOfEnumerable(row.Values) - center));
            double HalfGap(Vector<double> mean) =>
                means.Where(other => !ReferenceEquals(other, mean)).Min(other => (other - mean).L2Norm()) / 2;
            return [.. means.Select(mean => Math.Pow(0.5, Math.Pow((point - mean).L2Norm() / HalfGap(mean), 2)))];
        };
    }
}
