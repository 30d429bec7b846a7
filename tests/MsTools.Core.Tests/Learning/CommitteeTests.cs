using CsCheck;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Learning;

public class CommitteeTests
{
    [Theory]
    [InlineData(0.9, 0.4, 0.7, 0.4572329, 0.2021293, 0.3406378)]
    [InlineData(1, 1, 0.5, 1, 0, 0)]
    [InlineData(1, 0, 1, 1 / 3.0, 1 / 3.0, 1 / 3.0)]
    public void Coupling_gives_the_known_probabilities(
        double r12,
        double r13,
        double r23,
        double p1,
        double p2,
        double p3
    ) =>
        Assert.Equal([p1, p2, p3], Couple(3, [r12, r13, r23]), (expected, actual) =>
            Math.Abs(expected - actual) < 1e-7
        );

    [Fact]
    public void Coupling_recovers_the_probabilities_that_the_shares_came_from() =>
        Gen.Double[0.01, 1]
            .Array[2, 8]
            .Holds(weights =>
            {
                var shares = PairwiseCoupling
                    .Pairs(weights.Length)
                    .Select(pair => weights[pair.First] / (weights[pair.First] + weights[pair.Second]));
                Assert.Equal(
                    weights.Select(weight => weight / weights.Sum()),
                    Couple(weights.Length, [.. shares]),
                    (expected, actual) => Math.Abs(expected - actual) < 1e-9
                );
            });

    [Fact]
    public void Coupling_unanimous_and_tied_votes_gives_probabilities() =>
        Property
            .OneOf(0.0, 0.5, 1)
            .Array[15]
            .Holds(shares => Assert.Equal(1, Couple(6, shares).Sum(), 1e-9), count: 500);

    [Fact]
    public void Bit_sets_count_votes_as_the_paper_does_row_by_row() =>
        Gen.Select(Gen.Int[0, int.MaxValue], Gen.Int[1, 31], Gen.Int[2, 80])
            .Holds(
                test =>
                {
                    var (seed, size, rowsInClass) = test;
                    var (set, random) = (
                        new TrainingSet(Tables.Gaussian(2, rowsInClass, 6, shift: 1, seed)),
                        new SeededRandom(seed)
                    );
                    int[] rows = [.. Enumerable.Range(0, set.RowCount)];
                    var (pool, holdout) = (new StumpPool(set, rows, (0, 1)), new Holdout(set.Labels));
                    int[] committee =
                    [
                        .. Enumerable.Range(0, size).Select(_ => pool.AtRandomThreshold(random.Next(6), random)),
                    ];
                    var counter = new VoteCounter(pool, holdout);
                    holdout.Draw(random);
                    counter.Prepare();

                    int Vote(int stump, int row)
                    {
                        var (column, threshold, firstIsAbove) = pool.Describe(stump);
                        double ShareAbove(int label) =>
                            rows.Where(r => set.Labels[r] == label && RowSet.Contains(holdout.Learning, r))
                                .Average(r => set.Row(r)[column] > threshold ? 1.0 : 0);
                        var above =
                            ShareAbove(0) == ShareAbove(1) ? (firstIsAbove ? 0 : 1)
                            : ShareAbove(0) > ShareAbove(1) ? 0
                            : 1;
                        return set.Row(row)[column] > threshold ? above : 1 - above;
                    }

                    var expected = rows.Count(row =>
                        RowSet.Contains(holdout.Test, row)
                        && 2 * committee.Count(stump => Vote(stump, row) == set.Labels[row]) > size
                    );
                    Assert.Equal(expected, counter.CountCorrect(committee));
                },
                count: 40
            );

    [Fact]
    public void Safe_votes_are_counted_as_row_by_row() =>
        Gen.Select(Gen.Int[0, int.MaxValue], Gen.Int[1, 9], Gen.Int[2, 80])
            .Holds(
                test =>
                {
                    var (seed, size, rowsInClass) = test;
                    var (set, random) = (
                        new TrainingSet(Tables.Gaussian(2, rowsInClass, 4, shift: 3, seed)),
                        new SeededRandom(seed)
                    );
                    int[] rows = [.. Enumerable.Range(0, set.RowCount)];
                    var pool = new StumpPool(set, rows, (0, 1));
                    int[] committee =
                    [
                        .. Enumerable.Range(0, size).Select(_ => pool.AtRandomThreshold(random.Next(4), random)),
                    ];
                    PeakProfile[] peaks =
                    [
                        .. Enumerable
                            .Range(0, 4)
                            .Select(column => new PeakProfile(
                                column,
                                [.. rows.Select(row => set.Row(row)[column])],
                                set.Labels
                            )),
                    ];

                    bool IsSafe(int stump, int row, double band)
                    {
                        var (column, threshold, firstIsAbove) = pool.Describe(stump);
                        var room =
                            band * (set.Labels[row] == 0 ? peaks[column].Spreads.First : peaks[column].Spreads.Second);
                        return firstIsAbove == (set.Labels[row] == 0)
                            ? set.Row(row)[column] > threshold + room
                            : set.Row(row)[column] <= threshold - room;
                    }

                    var expected = StumpPool.Bands.Average(band =>
                        rows.Average(row => 2 * committee.Count(stump => IsSafe(stump, row, band)) > size ? 1.0 : 0)
                    );
                    Assert.Equal(expected, new VoteCounter(pool, new(set.Labels)).SafeShare(committee), 1e-12);
                },
                count: 40
            );

    [Theory]
    [InlineData(0, 0.9)]
    [InlineData(0.375, 0.5)]
    [InlineData(0.75, 0.1)]
    [InlineData(0.9375, 0.3)]
    public void Mutation_falls_for_three_quarters_of_the_run_and_then_rises(double progress, double share) =>
        Assert.Equal(share, Evolution.MutationShare(progress), 1e-12);

    [Fact]
    public void Crossover_and_mutation_keep_committees_within_bounds_and_free_of_repeats()
    {
        var set = new TrainingSet(Tables.Gaussian(2, 10, 5, shift: 1));
        var pool = new StumpPool(set, [.. Enumerable.Range(0, 20)], (0, 1));
        var population = new Population(pool, 30, 4, new(1));
        for (var generation = 0; generation < 200; generation++)
        {
            population.Vary(1, 1);
            Assert.All(Enumerable.Range(0, 30).Select(individual => population[individual].ToArray()), committee =>
            {
                Assert.InRange(committee.Length, 1, 4);
                Assert.Distinct(committee.Select(pool.PeakOf));
            });
        }
    }

    [Fact]
    public void It_finds_three_peaks_of_which_none_suffices_alone()
    {
        // Each of the first three columns misleads in another fifth of the rows.
        var random = new SeededRandom(5);
        var table = Tables.Of(
            Enumerable
                .Range(0, 100)
                .Select(row =>
                    (
                        $"c{row % 2}",
                        Enumerable
                            .Range(0, 40)
                            .Select(column =>
                                0.1 * random.NextGaussian()
                                + (column >= 3 ? random.Next(2) : (row % 2) ^ (row / 20 == column ? 1 : 0))
                            )
                            .ToArray()
                    )
                )
        );

        var committee = Train(new(), table);

        Assert.Equal(["f0", "f1", "f2"], committee.Stumps.Select(stump => stump.Name));
        Assert.All(committee.Stumps, stump =>
            Assert.Equal(("c1", "c0", 0.8), (stump.ClassAbove, stump.ClassBelow, stump.TrainingAccuracy))
        );
        Assert.Equal(1, committee.TrainingAccuracy);
        Assert.Equal(1001, committee.FitnessHistory.Count);
        Assert.True(committee.FitnessHistory[^1].MeanFitness > committee.FitnessHistory[0].MeanFitness + 0.2);
    }

    [Fact]
    public void Of_peaks_that_all_fit_perfectly_it_takes_the_one_with_the_widest_margin()
    {
        var random = new SeededRandom(6);
        var table = Tables.Of(
            Enumerable
                .Range(0, 40)
                .Select(row =>
                    (
                        $"c{row % 2}",
                        Enumerable
                            .Range(0, 20)
                            .Select(column => random.NextDouble() + row % 2 * (column == 7 ? 10 : 1.01))
                            .ToArray()
                    )
                )
        );

        Assert.Equal("f7", Assert.Single(Train(new(), table).Stumps).Name);
    }

    [Fact]
    public void Each_threshold_ends_near_the_middle_between_its_classes()
    {
        var random = new SeededRandom(3);
        var table = Tables.Of(
            Enumerable
                .Range(0, 200)
                .Select(row =>
                    (
                        $"c{row % 2}",
                        Enumerable
                            .Range(0, 20)
                            .Select(column => random.NextGaussian() + (column < 3 ? row % 2 * 2.5 : 0))
                            .ToArray()
                    )
                )
        );

        var stumps = Train(new(Generation: 100, MaximumStump: 3), table).Stumps;

        Assert.Equal(["f0", "f1", "f2"], stumps.Select(stump => stump.Name));
        Assert.All(stumps, stump => Assert.InRange(stump.Threshold, 0.85, 1.65));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 3)]
    public void On_few_spectra_a_lone_stump_gets_two_companions_if_good_ones_exist(int markers, int stumps)
    {
        var random = new SeededRandom(3);
        var table = Tables.Of(
            Enumerable
                .Range(0, 20)
                .Select(row =>
                    (
                        $"c{row % 2}",
                        Enumerable
                            .Range(0, 8)
                            .Select(column => random.NextGaussian() + (column < markers ? row % 2 * 30 : 0))
                            .ToArray()
                    )
                )
        );

        Assert.Equal(stumps, Train(new(Generation: 100), table).Stumps.Count);
    }

    [Fact]
    public void The_printed_parsimony_leaves_one_stump() =>
        Assert.Single(Train(new(Parsimony: 0.7, Margin: 0), Tables.Gaussian(2, 50, 10, shift: 3)).Stumps);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Several_classes_are_told_apart_by_coupling(bool joint)
    {
        var committee = Train(new(Generation: 150, Joint: joint), Tables.Gaussian(4, 20, 12, shift: 7));

        var predictions = Predictor
            .Of(committee)
            .Predict(Tables.Gaussian(4, 50, 12, shift: 7, seed: 2), WorkContext.Default);

        Assert.InRange(predictions.Accuracy(), 0.95, 1);
        Assert.All(predictions, prediction => Assert.Equal(1, prediction.Scores.Values.Sum(), 1e-9));
    }

    [Fact]
    public void A_tied_vote_leaves_the_spectrum_unclassified()
    {
        Stump On(int column) =>
            new()
            {
                Column = column,
                Threshold = 0,
                ClassAbove = "a",
                ClassBelow = "b",
            };

        var prediction = new CommitteeLearner()
            .RowScorer(new StumpCommittee { Classes = ["a", "b"], Stumps = [On(0), On(1)] })([1, -1])
            .AtThreshold(0);

        Assert.Null(prediction.PredictedClass);
        Assert.Contains("tied", prediction.Reason);
    }

    [Fact]
    public void Binary_features_have_no_margin()
    {
        var flags = Tables.Of(
            Tables
                .Gaussian(2, 60, 12, shift: 1)
                .Rows.Select(row =>
                    (row.Class!, row.Values.Select((value, column) => value > column / 6.0 ? 1.0 : 0).ToArray())
                )
        );
        StumpCommittee Train(double margin) =>
            (StumpCommittee)new CommitteeLearner(Generation: 30, Margin: margin).Train(flags, WorkContext.Default);

        var (usual, without) = (Train(CommitteeLearner.DefaultMargin), Train(0));

        Assert.Equal(without.Rules, usual.Rules);
        Assert.Equal(without.FitnessHistory, usual.FitnessHistory);
    }

    private static StumpCommittee Train(CommitteeLearner learner, FeatureTable table) =>
        (StumpCommittee)learner.Train(table, WorkContext.Default);

    private static double[] Couple(int classes, double[] shares)
    {
        var probabilities = new double[classes];
        new PairwiseCoupling(classes).Solve(shares, probabilities);
        return probabilities;
    }
}
