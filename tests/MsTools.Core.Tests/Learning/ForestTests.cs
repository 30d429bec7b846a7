using CsCheck;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Learning;

public class ForestTests
{
    // Two classes, and tables of flags, have kernels of their own. So has a flag among other columns.
    private static readonly Gen<(TrainingSet Set, int[] Weights)> RandomSets = Gen.Select(
        Gen.Int[0, int.MaxValue],
        Property.OneOf(2, 5, 1000),
        Property.OneOf(2, 3),
        (seed, levels, classes) =>
        {
            var random = new SeededRandom(seed);
            var set = new TrainingSet(
                Tables.Of(
                    Enumerable
                        .Range(0, 60)
                        .Select(row =>
                            (
                                $"c{(row < classes ? row : random.Next(classes))}",
                                Enumerable
                                    .Range(0, 4)
                                    .Select(column => (double)random.Next(column == 0 ? 2 : levels))
                                    .ToArray()
                            )
                        )
                )
            );
            return (set, Array.ConvertAll(set.Labels, _ => random.Next(3)));
        }
    );

    [Fact]
    public void Each_node_has_the_split_that_trying_every_threshold_finds() =>
        RandomSets.Holds(
            test =>
            {
                var (set, weights) = test;

                var tree = new TreeGrower(set, new(set, WorkContext.Default), set.ColumnCount, new(1)).Grow(
                    weights,
                    CancellationToken.None
                );

                void Check(int node, int[] inNode)
                {
                    if (tree.Columns[node] is var tested and not DecisionTree.Leaf)
                    {
                        var least = Enumerable
                            .Range(0, 4)
                            .Min(column =>
                                set.Table.Rows.Min(row => Impurity(set, inNode, column, row.Values[column]))
                            );
                        Assert.Equal(least, Impurity(set, inNode, tested, tree.Thresholds[node]), 1e-9);
                        Check(
                            tree.Targets[node],
                            [
                                .. inNode.Select(
                                    (weight, row) => set.Row(row)[tested] > tree.Thresholds[node] ? 0 : weight
                                ),
                            ]
                        );
                        Check(
                            tree.Targets[node] + 1,
                            [
                                .. inNode.Select(
                                    (weight, row) => set.Row(row)[tested] > tree.Thresholds[node] ? weight : 0
                                ),
                            ]
                        );
                    }
                }

                Check(0, weights);
            },
            count: 40
        );

    [Fact]
    public void Rows_sent_down_together_end_where_each_would_alone() =>
        RandomSets.Holds(test =>
        {
            var (set, weights) = test;
            var columns = new RankedColumns(set, WorkContext.Default);
            var tree = new TreeGrower(set, columns, 2, new(1)).Grow(weights, CancellationToken.None);
            int[] rows = [.. Enumerable.Range(0, set.RowCount).Reverse()],
                offsets = [0, 1, 17, rows.Length - 1];
            int Walk(double[] values) => new TreeWalker(tree, set.Classes.Count).Leaf(values);

            using var descent = new PermutedDescent(tree, set, columns, rows, [.. tree.Columns], offsets);
            var leaves = descent.Run();

            var moved = descent
                .Arrivals.ToArray()
                .ToDictionary(arrival => (arrival.Place, arrival.Slot), arrival => arrival.Leaf);
            foreach (var (place, row) in rows.Index())
            {
                Assert.Equal(Walk(set.Row(row).ToArray()), leaves[place]);
                foreach (var (column, offset) in offsets.Index())
                {
                    var permuted = set.Row(row).ToArray();
                    permuted[column] = set.Row(rows[(place + offset) % rows.Length])[column];
                    Assert.Equal(Walk(permuted), moved.GetValueOrDefault((place, column), leaves[place]));
                }
            }
        });

    [Theory]
    [InlineData(new[] { 3.0, 2, 1 }, 0)]
    [InlineData(new[] { 3.0, 3, 1 }, 0.5)]
    [InlineData(new[] { 1.0, 3, 3 }, 1)]
    public void A_tied_vote_is_as_wrong_out_of_bag_as_drawing_lots(double[] votes, double miss) =>
        Assert.Equal(miss, ForestLearner.Miss(votes, label: 0));

    [Theory, InlineData(1), InlineData(3)]
    public void A_few_values_tell_the_side_of_all_ranks(int valuesInRank)
    {
        const int Levels = 200;
        var random = new SeededRandom(3);
        int[] values = [.. Enumerable.Range(0, Levels * valuesInRank)];
        for (var threshold = 0.5; threshold < values.Length - 1; threshold++)
        {
            random.Shuffle<int>(values);
            var cut = new RankCut(Levels, mayPool: valuesInRank > 1);
            var lookups = 0;
            foreach (var value in values)
            {
                var rank = value / valuesInRank;
                lookups += cut.Knows(rank) ? 0 : 1;
                var side = cut.Knows(rank) ? cut.SideOf(rank) : cut.Learn(rank, value > threshold);
                Assert.Equal(value > threshold ? 1 : 0, side);
            }

            Assert.InRange(lookups, 1, 40);
        }
    }

    [Fact]
    public void Trees_are_fully_grown()
    {
        var set = new TrainingSet(Tables.Gaussian(classes: 3, rowsInClass: 30, columns: 5, shift: 0));

        var tree = new TreeGrower(set, new(set, WorkContext.Default), 1, new(1)).Grow(
            [.. set.Labels.Select(_ => 1)],
            CancellationToken.None
        );

        Assert.All(Enumerable.Range(0, set.RowCount), row =>
            Assert.Equal(1, ForestLearner.VoteShares([tree], 3, set.Row(row))[set.Labels[row]])
        );
    }

    [Fact]
    public void The_out_of_bag_error_foretells_the_error_on_new_rows()
    {
        var forest = Train(Tables.Gaussian(3, 200, 8, shift: 2));

        var accuracy = Predictor
            .Of(forest)
            .Predict(Tables.Gaussian(3, 500, 8, shift: 2, seed: 2), WorkContext.Default)
            .Accuracy();

        Assert.InRange(accuracy, 0.8, 0.9);
        Assert.Equal(1 - accuracy, forest.OutOfBagError.Value, 0.05);
    }

    [Fact]
    public void Permuting_costs_accuracy_only_for_the_features_that_matter()
    {
        var importance = Train(Tables.Gaussian(2, 100, 12, shift: 3)).Importance;

        Assert.Equal(["f0", "f1"], importance.Take(2).Select(feature => feature.Name).Order());
        Assert.All(importance.Take(2), feature => Assert.InRange(feature.Score, 0.1, 0.5));
        Assert.All(importance.Skip(2), feature => Assert.InRange(feature.Score, -0.02, 0.02));
    }

    [Fact]
    public void Permuting_the_one_feature_that_decides_leaves_chance() =>
        Assert.Equal(
            0.5,
            Train(Tables.Of(Enumerable.Range(0, 200).Select(row => ($"c{row % 2}", new[] { row % 2 * 1000.0 + row }))))
                .Importance[0]
                .Score,
            0.03
        );

    [Fact]
    public void Replicates_do_not_flatter_the_out_of_bag_error()
    {
        var random = new SeededRandom(3);
        var samples = Tables.Gaussian(2, 40, 10, shift: 0);
        var table = samples with
        {
            Rows =
            [
                .. samples.Rows.SelectMany(row =>
                    Enumerable
                        .Range(0, 4)
                        .Select(_ => new FeatureRow(
                            row.Name,
                            Series.From(row.Values.Select(value => value + 0.01 * random.NextGaussian()))
                        )
                        {
                            Class = row.Class,
                            Sample = row.Name,
                        })
                ),
            ],
        };

        Assert.InRange(Train(table).OutOfBagError.Value, 0.35, 0.7);
        Assert.InRange(
            Train(table with { Rows = [.. table.Rows.Select(row => row with { Sample = null })] }).OutOfBagError.Value,
            0,
            0.05
        );
    }

    [Fact]
    public void A_class_of_one_sample_is_drawn_by_spot_with_a_warning()
    {
        var table = Tables.Gaussian(2, 12, 3, shift: 8);
        var rows = table.Rows.Select(
            (row, index) => row with { Sample = row.Class, Metadata = row.Metadata.With("Spot", $"A{index / 6}") }
        );

        var forest = Train(table with { Rows = [.. rows] });

        Assert.Contains(forest.Warnings, warning => warning.Contains("spots") && warning.Contains("repeatability"));
        Assert.Equal(0, forest.OutOfBagError);
    }

    [Fact]
    public void Rows_that_no_feature_tells_apart_share_a_leaf_by_their_classes()
    {
        var set = new TrainingSet(Tables.Of([("a", [1]), ("a", [1]), ("a", [1]), ("b", [1]), ("b", [2])]));

        var tree = new TreeGrower(set, new(set, WorkContext.Default), 1, new(1)).Grow(
            [1, 1, 1, 1, 1],
            CancellationToken.None
        );

        Assert.Equal([0.75, 0.25], ForestLearner.VoteShares([tree], 2, [1]));
    }

    private static SpectrumForest Train(FeatureTable table) =>
        (SpectrumForest)new ForestLearner(Tree: 200).Train(table, WorkContext.Default);

    private static double Impurity(TrainingSet set, int[] weights, int column, double threshold) =>
        Enumerable
            .Range(0, set.RowCount)
            .Where(row => weights[row] > 0)
            .GroupBy(row => set.Row(row)[column] > threshold)
            .Sum(side =>
            {
                double total = side.Sum(row => weights[row]);
                return total
                    * (
                        1
                        - side.GroupBy(row => set.Labels[row])
                            .Sum(members => Math.Pow(members.Sum(row => weights[row]) / total, 2))
                    );
            });
}
