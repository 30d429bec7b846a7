using MathNet.Numerics.Distributions;
using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Validating;
using Xunit.Abstractions;

namespace MsTools.Core.Tests.Validating;

/// <summary>Simulated studies, in which what a figure claims can be held against the truth.</summary>
public class HonestyTests(ITestOutputHelper output)
{
    private static readonly WorkContext Work = WorkContext.Default.Nested();

    private static readonly Dictionary<string, Learner> Learners = new()
    {
        ["Logistic"] = new LogisticLearner(),
        ["Svm"] = new SvmLearner(),
        ["Neighbors"] = new NearestNeighborLearner(),
        ["Tree"] = new TreeLearner(),
        ["Forest"] = new ForestLearner(Tree: 30),
        ["Q5"] = new DiscriminantLearner(),
        ["Committee"] = new CommitteeLearner(Generation: 5, Population: 20),
        ["Blend"] = new EnsembleLearner(),
    };

    public static TheoryData<string> LearnerNames => [.. Learners.Keys];

    [Theory]
    [MemberData(nameof(LearnerNames))]
    public void Leaving_one_out_of_noise_gives_an_AUC_of_one_half(string learner)
    {
        var aucs = Simulate(60, seed =>
            Validate(Learners[learner], Studies.Noise(seed, [15, 15], 40), new() { LeaveOneOut = true }).Auc!.Value
        );

        output.WriteLine($"{learner}: {aucs.Average():0.000}");
        Assert.InRange(aucs.Average(), 0.44, 0.56);
    }

    [Theory]
    [InlineData(0.0, 5)]
    [InlineData(1.5, 5)]
    [InlineData(3.0, 5)]
    [InlineData(0.0, 30)]
    [InlineData(1.5, null)]
    public void The_intervals_cover_what_the_model_does_on_new_samples(double effect, int? folds)
    {
        var learner = new DiscriminantLearner();
        var studies = Simulate(200, seed =>
        {
            var table = Studies.Noise(seed, [15, 15], 5, effect);
            var model = learner.Train(table, Work);
            var truth = Validator.Measure(
                model,
                Studies.Noise(1000 + seed, [1000, 1000], 5, effect),
                new() { Threshold = 0 },
                Work
            );
            var tested = folds is null ? Studies.Noise(2000 + seed, [15, 15], 5, effect) : table;
            var result = Validator.Measure(
                model,
                tested,
                new()
                {
                    Fold = folds,
                    Repeat = folds == 5 ? 3 : null,
                    Threshold = 0,
                },
                Work
            );
            (ConfidenceInterval? Claim, double? Truth)[] claims =
            [
                (result.AccuracyInterval, truth.Accuracy),
                (result.BalancedAccuracyInterval, truth.BalancedAccuracy),
                (result.AucInterval, truth.Auc),
                (result.ByClass[0].SensitivityInterval, truth.ByClass[0].Sensitivity),
                (result.ByClass[0].SpecificityInterval, truth.ByClass[0].Specificity),
            ];
            return (
                Covers: Array.ConvertAll(claims, one => one.Claim!.Lower <= one.Truth && one.Truth <= one.Claim.Upper),
                Width: result.AccuracyInterval!.Upper - result.AccuracyInterval.Lower
            );
        });

        double[] coverage =
        [
            .. Enumerable.Range(0, 5).Select(claim => studies.Average(study => study.Covers[claim] ? 1.0 : 0)),
        ];
        output.WriteLine(
            $"{effect}, {folds}: {string.Join(' ', coverage)}; width {studies.Average(study => study.Width):0.00}"
        );
        Assert.All(coverage, share => Assert.InRange(share, 0.92, 1));
        Assert.InRange(studies.Average(study => study.Width), 0, 0.48);
    }

    [Fact]
    public void Replicates_and_repeats_do_not_narrow_an_interval()
    {
        var single = Studies.Noise(1, [10, 10], 5, effect: 1000);
        var replicated = Replicated(single, 4, new(1), scatter: 0.01, marked: true);

        var result = Validate(new DiscriminantLearner(), replicated, new() { Fold = 5, Repeat = 3 });

        Assert.Equal(
            (20, 1.0, 1.0, 0.5),
            (result.SampleCount, result.Accuracy, result.SampleAccuracy, result.GuessingAccuracy)
        );
        Assert.Equal(Math.Pow(0.025, 1.0 / 20), result.AccuracyInterval!.Lower, 9);
    }

    [Fact]
    public void The_best_of_30_models_of_noise_is_expected_to_be_at_chance()
    {
        var comparisons = Simulate(24, seed =>
        {
            var table = Studies.Noise(seed, [20, 20], 30);
            var models = table.Columns.Select(column =>
                new DiscriminantLearner().Train(
                    TableSteps.Run(
                        Recipes.StepCatalog.RecipeOf(new FeatureChoice(Mz: [column.Mz!.Value])).Steps,
                        table,
                        Work
                    ),
                    Work
                )
            );
            return ModelComparer.Compare(
                [.. models],
                [.. table.Rows.Select(Specimen.Of)],
                new() { Threshold = 0 },
                (model, plan, work) => Validator.Measure(model, table, plan, work),
                Work
            );
        });

        output.WriteLine(
            $"best {comparisons.Average(one => one.Validations.Max(result => result.Accuracy)):0.000}, chosen "
                + $"{comparisons.Average(one => one.ChosenAccuracy):0.000}"
        );
        Assert.InRange(comparisons.Average(one => one.Validations.Max(result => result.Accuracy)), 0.62, 1);
        Assert.InRange(comparisons.Average(one => one.ChosenAccuracy), 0.44, 0.56);
        Assert.StartsWith("5 folds", comparisons[0].Scheme);
    }

    [Fact]
    public void Near_twins_are_reported_unless_they_are_marked()
    {
        bool Warns(FeatureTable table) =>
            Validate(new DiscriminantLearner(), table, new() { Fold = 3 })
                .Warnings.Any(warning => warning.Contains("like replicates"));
        var studies = Simulate(20, seed =>
        {
            var single = Studies.Noise(seed, [10, 10], 60, effect: 2);
            return (
                Hidden: Warns(Replicated(single, 2 + seed % 3, new(100 + seed), scatter: 0.7, marked: false)),
                Marked: Warns(Replicated(single, 3, new(100 + seed), scatter: 0.7, marked: true)),
                Independent: Warns(Studies.Noise(seed, [8 + seed, 8], 12, effect: 4))
            );
        });

        Assert.All(studies, study => Assert.Equal((true, false, false), study));
    }

    [Fact]
    public void A_foreign_row_is_unusual_and_few_ordinary_ones_are()
    {
        var random = new Random(1);
        FeatureTable Draw(int size, int shift) =>
            Studies.Of([size, size], 2000, (label, column) =>
                Math.Max(0, Normal.Sample(random, (column + shift) % (5 + label) == 0 ? 50 : 2, 1))
            );
        var predictor = Predictor.Of(new ForestLearner(Tree: 10).Train(Draw(30, 0), Work));

        Assert.InRange(predictor.Predict(Draw(100, 0), Work).Count(one => one.IsUnusual!.Value), 0, 16);
        Assert.All(predictor.Predict(Draw(10, 1), Work), one => Assert.True(one.IsUnusual));
    }

    private static T[] Simulate<T>(int count, Func<int, T> study) => WorkContext.Default.Map("", count, study);

    private static MsTools.Validation Validate(Learner learner, FeatureTable table, ValidationPlan plan) =>
        Validator.Measure(learner.Train(table, Work), table, plan with { Threshold = 0 }, Work);

    private static FeatureTable Replicated(FeatureTable table, int count, Random random, double scatter, bool marked) =>
        table with
        {
            Rows =
            [
                .. table
                    .Rows.SelectMany(row => Enumerable.Repeat(row, count))
                    .Select(
                        (row, index) =>
                            new FeatureRow(
                                $"spot{index}",
                                Series.From(row.Values.Select(value => Normal.Sample(random, value, scatter)))
                            )
                            {
                                Class = row.Class,
                                Sample = marked ? row.Name : null,
                            }
                    ),
            ],
        };
}
