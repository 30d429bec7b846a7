using MsTools.Core.Learning;

namespace MsTools.Core.Tests.Learning;

public class StandardLearnerTests
{
    [Theory]
    [InlineData(2, 1.0)]
    [InlineData(2, 20.0)]
    [InlineData(3, 1.0)]
    [InlineData(4, 20.0)]
    public void Logistic_regression_ends_where_the_gradient_of_its_objective_vanishes(int classes, double penalty)
    {
        var table = Tables.Gaussian(classes, 40, 5, shift: 1.5);
        var model = (LinearModel)Train(new LogisticLearner(penalty), table);
        double[] residuals = [.. Predict(model, table).Select(one => (one.Class == "c0" ? 1 : 0) - one.Scores["c0"])];

        // Two classes have one set of weights, the difference of the two that the model holds.
        double Weight(int column) =>
            (model.Weights[0][column] - (classes == 2 ? model.Weights[1][column] : 0)) * model.Scales[column];
        Assert.Equal(0, residuals.Sum(), 0.05);
        Assert.All(Enumerable.Range(0, 5), column =>
            Assert.Equal(
                penalty * Weight(column),
                residuals.Zip(table.Rows, (residual, row) => residual * row.Values[column]).Sum()
                    / model.Scales[column],
                0.05
            )
        );
    }

    [Fact]
    public void The_svm_rests_on_the_rows_at_the_margin_alone()
    {
        // The widest margin runs from 4 to 6, wherever the other rows lie.
        var table = Tables.Of([("a", [-3]), ("a", [0]), ("a", [4]), ("b", [6]), ("b", [7]), ("b", [8]), ("b", [9])]);
        var model = (LinearModel)Train(new SvmLearner(Penalty: 0.01), table);

        Assert.Equal(1, model.Weights[1][0], 0.05);
        Assert.Equal(5, -model.Intercepts[1] / model.Weights[1][0], 0.05);
    }

    [Fact]
    public void The_linear_learners_ignore_the_unit_and_the_offset_of_a_feature() =>
        Assert.All<TableLearner>([new LogisticLearner(), new SvmLearner()], learner =>
        {
            var table = Tables.Gaussian(3, 15, 4, shift: 2);
            var rescaled = Tables.Of(
                table.Rows.Select(row =>
                    (
                        row.Class,
                        row.Values.Select((value, column) => Math.Pow(1000, column - 2) * (value + 50)).ToArray()
                    )
                )
            );

            Assert.Equal(
                Predict(Train(learner, table), table).Select(one => one.Score),
                Predict(Train(learner, rescaled), rescaled).Select(one => one.Score),
                (one, other) => Math.Abs(one - other) < 1e-3
            );
        });

    [Theory]
    [InlineData(1, 1.0, 1.0)]
    [InlineData(2, 1.0, 2.0 / 3)]
    [InlineData(3, 1.0, 4.0 / 7)]
    [InlineData(50, 1.0, 4.0 / 7)]
    [InlineData(3, 0.0, 1.0)]
    [InlineData(1, 1.5, 0.5)]
    public void Neighbours_vote_by_one_over_their_distance(int neighbors, double value, double shareOfA)
    {
        var model = Train(new NearestNeighborLearner(neighbors), Tables.Of([("a", [0]), ("b", [3]), ("b", [5])]));

        Assert.Equal(shareOfA, Predict(model, Tables.Of([("a", [value])]))[0].Scores["a"], 1e-12);
    }

    [Fact]
    public void A_tree_prints_as_rules_and_keeps_its_leaves_large_enough()
    {
        var table = Tables.Of([("a", [1]), ("a", [2]), ("a", [3]), ("a", [4]), ("b", [5])]);

        Assert.Equal(
            ["[f0] <= 4.5: a", "[f0] > 4.5: b"],
            ((TreeModel)Train(new TreeLearner(LeafSize: 1), table)).Rules
        );
        Assert.Equal(
            ["[f0] <= 3.5: a", "[f0] > 3.5: a 50%, b 50%"],
            ((TreeModel)Train(new TreeLearner(LeafSize: 2), table)).Rules
        );
    }

    [Fact]
    public void The_features_that_differ_are_the_most_important() =>
        Assert.All<TableLearner>([new LogisticLearner(), new SvmLearner(), new TreeLearner()], learner =>
            Assert.InRange(
                Importances.Of(Train(learner, Tables.Gaussian(2, 60, 12, shift: 3))).First().Mz.Value,
                1000,
                1001
            )
        );

    private static SpectrumModel Train(TableLearner learner, FeatureTable table) =>
        learner.Train(table, WorkContext.Default);

    private static Prediction[] Predict(SpectrumModel model, FeatureTable table) =>
        Predictor.Of(model).Predict(table, WorkContext.Default);
}
