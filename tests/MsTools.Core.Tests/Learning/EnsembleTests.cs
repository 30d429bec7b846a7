using MathNet.Numerics.LinearAlgebra;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Core.Validating;

namespace MsTools.Core.Tests.Learning;

public class EnsembleTests
{
    private static readonly WorkContext Work = WorkContext.Default;

    [Theory, InlineData(9, 1), InlineData(23, 3), InlineData(70, 11)]
    public void Held_out_scores_are_those_of_a_regression_that_never_saw_the_unit(int count, int unitSize)
    {
        const double Ridge = 0.3;
        var random = new SeededRandom(count);
        double[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => random.NextGaussian())];
        double[][] rows = [.. Enumerable.Range(0, count).Select(_ => Draw(13))];
        var target = Draw(count);
        int[][] units = [.. Enumerable.Range(0, count).OrderBy(row => row % 4).Chunk(unitSize)];

        var fit = new KernelRidge(GramMatrix.Of(rows, Work)).Fit([target], units, Ridge, Work);

        foreach (var unit in units)
        {
            var predict = PlainRidge(rows, target, [.. Enumerable.Range(0, count).Except(unit)], Ridge);
            Assert.All(unit, row => Assert.Equal(predict(rows[row]), fit.HeldOut[0][row], 1e-9));
        }

        var fresh = Draw(13);
        Assert.Equal(
            PlainRidge(rows, target, [.. Enumerable.Range(0, count)], Ridge)(fresh),
            fit.Offsets[0] + rows.Zip(fit.Alphas[0], (row, alpha) => alpha * VectorMath.Dot(row, fresh)).Sum(),
            1e-9
        );
    }

    [Fact]
    public void Its_scores_are_as_often_right_as_they_say_and_it_expects_what_it_gets()
    {
        var model = Train(Tables.Gaussian(3, 150, 12, shift: 1.5));

        var answers = Predictor
            .Of(model)
            .Predict(Tables.Gaussian(3, 1000, 12, shift: 1.5, seed: 2), Work, threshold: 0);

        var gaps = answers
            .GroupBy(one => (int)(5 * one.Score))
            .Sum(bin => bin.Count() * Math.Abs(bin.Average(one => one.Score) - bin.Accuracy()));
        Assert.InRange(gaps / answers.Length, 0, 0.05);
        Assert.InRange(answers.Accuracy(), model.ExpectedAccuracyInterval!.Lower, model.ExpectedAccuracyInterval.Upper);
        Assert.Equal(1, model.Members.Sum(member => member.Weight), 1e-9);
        Assert.Equal(["f0", "f1", "f2"], Importances.Of(model).Take(3).Select(feature => feature.Name).Order());
    }

    [Fact]
    public void On_noise_it_is_never_sure_and_follows_the_sizes_of_the_classes()
    {
        var noise = Tables.Gaussian(5, 20, 40, shift: 0);
        var model = Train(
            noise with
            {
                Rows = [.. noise.Rows.Select(row => row with { Class = row.Class == "c0" ? "rare" : "usual" })],
            }
        );

        var answers = Predictor.Of(model).Predict(Tables.Gaussian(2, 200, 40, shift: 0, seed: 2), Work);

        Assert.InRange(answers.Average(one => one.Scores["usual"]), 0.72, 0.88);
        Assert.InRange(answers.Count(one => one.Scores["rare"] > 0.7 || one.Scores["usual"] > 0.97), 0, 4);
    }

    [Fact]
    public void With_groups_held_out_it_does_not_trust_what_holds_only_within_a_group()
    {
        // Each site has a marker of its own, which says nothing at another site.
        var noise = Tables.Gaussian(2, 60, 12, shift: 0);
        FeatureRow AtSite(FeatureRow row, int index) =>
            row with
            {
                Values = Series.From(row.Values.Select((value, column) => value + (column == index % 12 ? 8 : 0))),
                Metadata = row.Metadata.With("site", $"s{index % 12 / 2}"),
            };
        var table = noise with { Rows = [.. noise.Rows.Select(AtSite)] };
        var (plain, grouped) = (Train(table), Train(table, new(GroupBy: "site")));

        var bySite = Validator.Measure(
            plain,
            table,
            new()
            {
                LeaveOneOut = true,
                GroupBy = "site",
                Threshold = 0,
            },
            Work
        );

        Assert.InRange(plain.ExpectedAccuracy!.Value, 0.95, 1);
        Assert.InRange(grouped.ExpectedAccuracy!.Value, 0, 0.7);
        Assert.Equal("site", grouped.HeldOutBy);
        Assert.InRange(bySite.Predictions.Average(one => one.Score), 0.5, 0.65);
    }

    [Fact]
    public void Groups_that_are_the_classes_give_way_to_samples_with_a_warning()
    {
        var table = Tables.Gaussian(2, 10, 5, shift: 6);
        table = table with
        {
            Rows = [.. table.Rows.Select(row => row with { Metadata = row.Metadata.With("day", row.Class!) })],
        };

        var model = Train(table, new(GroupBy: "day"));

        Assert.Equal("sample", model.HeldOutBy);
        Assert.Contains(model.Warnings, warning => warning.Contains("holds out samples instead"));
    }

    [Fact]
    public void The_kernels_of_a_large_set_see_a_fair_share_of_each_class()
    {
        var set = new TrainingSet(
            Tables.Of(Enumerable.Range(0, 9000).Select(row => (row < 8997 ? "a" : "b", new double[] { row })))
        );

        var rows = new HeldOutUnits(set.Specimens, set.Labels, groupBy: null, seed: 1, Work).KernelRows;

        Assert.Equal(HeldOutUnits.MostKernelRows, rows.Length);
        Assert.InRange(rows.Count(row => set.Labels[row] == 1), 1, 2);
        Assert.InRange(rows.Count(row => row < 4500), 1400, 1600);
    }

    [Fact]
    public void It_learns_a_number_that_lies_in_the_size_of_the_values_and_nothing_once_that_is_shuffled()
    {
        var table = Doses();
        var model = Train(table, new(Outcome: "dose"));
        QuantityValidation Measure(ValidationPlan plan) =>
            (QuantityValidation)Validator.Run(model, table, plan, Work).Result();

        var (real, shuffled) = (
            Measure(new() { Fold = 5 }),
            Measure(
                new()
                {
                    Fold = 5,
                    Repeat = 3,
                    ShuffleLabel = true,
                }
            )
        );

        var errors = real.Predictions.Select(one => one.PredictedValue!.Value - one.Value!.Value).ToList();
        Assert.Equal(Math.Sqrt(errors.Average(error => error * error)), real.Rmse, 1e-12);
        Assert.Equal(errors.Average(Math.Abs), real.MeanAbsoluteError, 1e-12);
        Assert.Equal(1 - real.Rmse * real.Rmse / ((40 * 40 - 1) / 12.0), real.RSquared!.Value, 1e-12);
        Assert.InRange(real.Rmse, real.RmseInterval!.Lower, real.RmseInterval.Upper);
        Assert.InRange(real.RSquared.Value, 0.98, 1);
        Assert.InRange(shuffled.RSquared!.Value, -0.5, 0.1);
    }

    [
        Theory,
        InlineData("0,125", 0.125),
        InlineData("1e-3", 0.001),
        InlineData(" −2.5 ", -2.5),
        InlineData("12,5", 12.5)
    ]
    [InlineData("1,250", null), InlineData("<=0.5", null), InlineData("NaN", null), InlineData("1,250.5", null)]
    public void An_outcome_is_a_number_only_if_it_can_be_read_in_one_way(string text, double? expected) =>
        Assert.Equal(
            expected,
            Outcomes.ValueOf(new("x", null, null, null, new NamedValues<string>().With("mic", text), 0), "MIC")
        );

    private static SpectrumEnsemble Train(FeatureTable table, EnsembleLearner? learner = null) =>
        (SpectrumEnsemble)(learner ?? new()).Train(table, Work);

    private static FeatureTable Doses()
    {
        var noise = Tables.Gaussian(1, 40, 6, shift: 0);
        FeatureRow Dosed(FeatureRow row, int dose) =>
            row with
            {
                Class = null,
                Values = Series.From(row.Values.Select(value => 20 + dose + value)),
                Metadata = row.Metadata.With("dose", $"{dose}"),
            };
        return noise with { Rows = [.. noise.Rows.Select(Dosed)] };
    }

    private static Func<double[], double> PlainRidge(double[][] rows, double[] target, int[] kept, double ridge)
    {
        var design = Matrix<double>.Build.DenseOfRows(kept.Select(row => rows[row].Append(1)));
        var penalty = Matrix<double>.Build.DenseDiagonal(design.ColumnCount, design.ColumnCount, i =>
            i < rows[0].Length ? ridge : 0
        );
        var known = Vector<double>.Build.DenseOfEnumerable(kept.Select(row => target[row]));
        var weights = (design.TransposeThisAndMultiply(design) + penalty).Solve(design.TransposeThisAndMultiply(known));
        return row => weights.DotProduct(Vector<double>.Build.DenseOfEnumerable(row.Append(1)));
    }
}
