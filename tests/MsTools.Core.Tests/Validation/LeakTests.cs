using System.Collections.Concurrent;
using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;
using MsTools.Core.Validating;

namespace MsTools.Core.Tests.Validating;

/// <summary>
/// The labels here mean nothing, so an honest accuracy is near one half. Where a test can open the leak on purpose, it does
/// so too, which shows that its data would give a leak away.
/// </summary>
public class LeakTests
{
    private const double Honest = 0.7,
        Leaked = 0.85;
    private const int Points = 300;

    private static readonly TableLearner Neighbor = new NearestNeighborLearner(Neighbor: 1);

    private static readonly Dictionary<string, ValidationPlan> Plans = new()
    {
        ["folds"] = new()
        {
            Fold = 5,
            Repeat = 2,
            Threshold = 0,
        },
        ["leave one out"] = new() { LeaveOneOut = true, Threshold = 0 },
        ["random splits"] = new() { Split = 10, Threshold = 0 },
    };

    static LeakTests()
    {
        StepCatalog.Register(nameof(BestPoints), typeof(BestPoints));
        StepCatalog.Register(nameof(Mask), typeof(Mask));
        StepCatalog.Register(nameof(Witness), typeof(Witness));
        StepCatalog.Register(nameof(Counter), typeof(Counter));
    }

    public static TheoryData<string> Schemes => [.. Plans.Keys];

    [Theory, MemberData(nameof(Schemes))]
    public void Replicates_stay_on_one_side(string scheme) =>
        Assert.All([Neighbor, new DiscriminantLearner()], learner =>
        {
            var spectra = Families(30, 3, spread: 0.1);

            Assert.InRange(Measure(learner, spectra, Plans[scheme]).Accuracy, Leaked, 1);
            Assert.InRange(Measure(learner, [.. spectra.Select(AsSample)], Plans[scheme]).Accuracy, 0, Honest);
        });

    [Theory]
    [InlineData("strain{0}_{1}", true)]
    [InlineData("strain {0}-rep{1}", true)]
    [InlineData("patient_{0}{1}", false)]
    [InlineData("{0}{1}", false)]
    public void Names_that_look_like_unmarked_replicates_are_warned_of(string format, bool warns)
    {
        Spectrum[] spectra =
        [
            .. Families(10, 3, spread: 0.1)
                .Select((one, row) => one with { Name = string.Format(null, format, row / 3, row % 3) }),
        ];
        static bool Warns(Spectrum[] set, ValidationPlan plan) =>
            Measure(Neighbor, set, plan)
                .Warnings.Any(warning => warning.Contains("named like replicates", StringComparison.Ordinal));

        Assert.Equal(warns, Warns(spectra, new() { Fold = 2 }));
        Assert.False(Warns(spectra, new() { Fold = 2, GroupBy = "family" }));
        Assert.False(Warns([.. spectra.Select(AsSample)], new() { Fold = 2 }));
    }

    [Theory, MemberData(nameof(Schemes))]
    public void Identical_spectra_stay_on_one_side_whatever_their_names_and_samples(string scheme) =>
        Assert.InRange(
            Measure(
                Neighbor,
                [.. Families(30, 3, spread: 0).Select(one => one.WithSample(one.Name))],
                Plans[scheme]
            ).Accuracy,
            0,
            Honest
        );

    [Theory, MemberData(nameof(Schemes))]
    public void The_rows_of_a_table_stay_together_by_sample_and_by_identity(string scheme) =>
        Assert.All([Families(30, 3, spread: 0), [.. Families(30, 3, spread: 0.1).Select(AsSample)]], spectra =>
        {
            var table = FeatureTables.Of(spectra, WorkContext.Default);
            Assert.InRange(
                Validator
                    .Measure(Neighbor.Train(table, WorkContext.Default), table, Plans[scheme], WorkContext.Default)
                    .Accuracy,
                0,
                Honest
            );
        });

    [Theory, MemberData(nameof(Schemes))]
    public void A_group_stays_on_one_side(string scheme)
    {
        var spectra = Families(30, 3, spread: 0.1);
        var result = Measure(Neighbor, spectra, Plans[scheme] with { GroupBy = "Family" });

        Assert.InRange(result.Accuracy, 0, Honest);
        Assert.All(result.Predictions.CountBy(one => (one.Repeat, one.Split, one.Metadata["family"])), count =>
            Assert.Equal(3, count.Value)
        );
    }

    [Fact]
    public void A_sample_that_spans_two_groups_keeps_both_on_one_side()
    {
        var spectra = Families(8, 2, spread: 0.1);
        (spectra[0], spectra[4]) = (spectra[0].WithSample("both"), spectra[4].WithSample("both"));
        var result = Measure(Neighbor, spectra, new() { LeaveOneOut = true, GroupBy = "family" });

        Assert.Equal(
            ["0.0", "0.1", "2.0", "2.1"],
            result.Predictions.Where(one => one.Split == 1).Select(one => one.Name)
        );
    }

    [Theory, MemberData(nameof(Schemes))]
    public void A_step_that_selects_features_by_class_is_fitted_anew_in_each_split(string scheme)
    {
        var raw = Families(40, 1, spread: 0);
        var selected = Run(raw, new BestPoints());
        var model = new DiscriminantLearner().Train(selected, WorkContext.Default);
        var (early, refitted) = (
            Validator.Measure(model, selected, Plans[scheme], WorkContext.Default),
            Validator.Measure(model, raw, Plans[scheme], WorkContext.Default)
        );

        Assert.InRange(early.Accuracy, Leaked, 1);
        Assert.Contains(early.Warnings, warning =>
            warning.Contains("fitted before the split", StringComparison.Ordinal)
        );
        Assert.InRange(refitted.Accuracy, 0, Honest);
        Assert.DoesNotContain(refitted.Warnings, warning =>
            warning.Contains("fitted before the split", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_set_wide_step_sees_exactly_the_training_side_and_the_steps_before_it_run_once()
    {
        var raw = Families(10, 2, spread: 0.1).Select(AsSample).ToArray();
        var model = Neighbor.Train(Run(raw, new Counter(), new Witness()), WorkContext.Default);
        Witness.Sets.Clear();
        Counter.Names.Clear();

        var result = Validator.Measure(model, raw, new() { Fold = 5 }, WorkContext.Default);

        var trained = result
            .Predictions.GroupBy(one => one.Split)
            .Select(tested => string.Join(' ', raw.Select(one => one.Name).Except(tested.Select(one => one.Name))));
        Assert.Equal(trained.Order(), Witness.Sets.Order());
        Assert.Equal(raw.Select(one => one.Name).Order(), Counter.Names.Order());
    }

    [Fact]
    public void Peak_classes_come_from_the_training_side_alone()
    {
        // Only the first spectrum has the peak at 5000. Were it a column when that spectrum is tested, its distances would be nearly equal.
        Spectrum Peaks(string label, double height, params (double, double)[] more) =>
            Make.PeakList([(3000, height), .. more]).WithClass(label);
        Spectrum[] raw = [Peaks("a", 10, (5000, 1e6)), Peaks("a", 11), Peaks("b", 19), Peaks("b", 30)];
        var table = FeatureTables.Of(
            raw,
            StepCatalog.Entry(new PeakClasses(new(1, MassUnit.Dalton), MinimumPresence: 0)),
            WorkContext.Default
        );

        var result = Validator.Measure(
            new NearestNeighborLearner(2).Train(table, WorkContext.Default),
            raw,
            new() { LeaveOneOut = true },
            WorkContext.Default
        );

        Assert.Equal(2, table.Columns.Count);
        Assert.Equal(0.9, result.Predictions[0].Score, 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Merged_replicates_are_tested_once_a_sample_and_never_against_themselves(bool afterSetWideStep)
    {
        var raw = Families(30, 3, spread: 0.1).Select(AsSample).ToArray();
        IStep[] steps = afterSetWideStep ? [new SetZScore(), new ReplicateMerge()] : [new ReplicateMerge()];

        var result = Validator.Measure(
            Neighbor.Train(Run(raw, steps), WorkContext.Default),
            raw,
            new() { Fold = 5 },
            WorkContext.Default
        );

        Assert.Equal(
            raw.Select(one => (one.Sample, one.Class)).Distinct().Order(),
            result.Predictions.Select(one => (one.Sample, one.Class)).Order()
        );
        Assert.InRange(result.Accuracy, 0, Honest);
    }

    [Fact]
    public void Samples_that_share_one_spectrum_stay_together_after_they_are_merged()
    {
        var raw = Families(8, 2, spread: 0.1).Select(AsSample).ToArray();
        raw = [.. raw, raw[0].WithSample("2")];

        var result = Validator.Measure(
            Neighbor.Train(Run(raw, new ReplicateMerge()), WorkContext.Default),
            raw,
            new() { LeaveOneOut = true },
            WorkContext.Default
        );

        Assert.Equal(["0", "2"], result.Predictions.Where(one => one.Split == 1).Select(one => one.Sample));
    }

    [Fact]
    public void Shuffled_labels_move_whole_samples_and_keep_the_class_sizes()
    {
        var spectra = Families(20, 3, spread: 0.1).Select(AsSample).ToArray();
        var repeats = Measure(
            Neighbor,
            spectra,
            new()
            {
                Fold = 4,
                Repeat = 3,
                ShuffleLabel = true,
            }
        )
            .Predictions.GroupBy(one => one.Repeat)
            .Select(repeat => repeat.Select(one => (one.Sample, one.Class)).Distinct().Order().ToList())
            .ToList();

        Assert.All(repeats, labels =>
            Assert.Equal([10, 10], labels.CountBy(one => one.Class).Select(count => count.Value))
        );
        Assert.Equal(3, repeats.Select(labels => string.Concat(labels)).Distinct().Count());
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 0.2)]
    public void The_shortcut_through_one_gram_matrix_gives_what_training_anew_gives(int classes, double labelNoise)
    {
        var raw = Families(24, 1, spread: 0).Select((one, index) => one.WithClass($"c{index % classes}")).ToArray();
        var plan = new ValidationPlan
        {
            Split = 6,
            TrainFraction = 0.6,
            LabelNoise = labelNoise,
        };

        // A set-wide step rules the shortcut out, and this one changes nothing.
        Validation After(params IStep[] steps) =>
            Validator.Measure(
                new DiscriminantLearner().Train(Run(raw, steps), WorkContext.Default),
                raw,
                plan,
                WorkContext.Default
            );
        var (shortcut, anew) = (After(), After(new Witness()));

        Assert.Equal(
            anew.Predictions.Select(one => (one.Name, one.PredictedClass)),
            shortcut.Predictions.Select(one => (one.Name, one.PredictedClass))
        );
        Assert.Equal(
            anew.Predictions.SelectMany(one => one.Scores.Values),
            shortcut.Predictions.SelectMany(one => one.Scores.Values),
            (one, other) => Math.Abs(one - other) < 1e-9
        );
        Assert.Equal(anew.DiscriminantAgreement.Value, shortcut.DiscriminantAgreement.Value, 1e-9);
        Assert.Equal(anew.SelectionFrequency, shortcut.SelectionFrequency);
    }

    /// <summary>Groups of spectra that resemble each other, and nothing else. The classes alternate from group to group.</summary>
    private static Spectrum[] Families(int count, int members, double spread)
    {
        var random = new SeededRandom(1);
        return
        [
            .. Enumerable
                .Range(0, count)
                .SelectMany(family =>
                {
                    double[] shared = [.. Enumerable.Range(0, Points).Select(_ => random.NextGaussian())];
                    return Enumerable
                        .Range(0, members)
                        .Select(member =>
                            (
                                Make.Profile([.. shared.Select(value => value + spread * random.NextGaussian())]) with
                                {
                                    Name = $"{family}.{member}",
                                }
                            )
                                .WithClass(family % 2 == 0 ? "a" : "b")
                                .WithMetadata("family", $"{family}")
                        );
                }),
        ];
    }

    private static Spectrum AsSample(Spectrum spectrum) => spectrum.WithSample(spectrum.Metadata["family"]);

    private static Spectrum[] Run(Spectrum[] spectra, params IStep[] steps) =>
        RecipeRunner.Run(StepCatalog.RecipeOf(steps).Steps, spectra, WorkContext.Default).Passed();

    private static Validation Measure(TableLearner learner, Spectrum[] spectra, ValidationPlan plan) =>
        Validator.Measure(learner.Train(spectra, WorkContext.Default), spectra, plan, WorkContext.Default);

    /// <summary>Keeps the points at which the class means differ most: the classic way to leak.</summary>
    public sealed record BestPoints : ISetStep
    {
        public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
        {
            double Mean(string label, int point) =>
                spectra.Where(one => one.Class == label).Average(one => one.Intensity[point]);
            return new Mask([
                .. Enumerable
                    .Range(0, Points)
                    .OrderByDescending(point => Math.Abs(Mean("a", point) - Mean("b", point)))
                    .Take(Points / 5),
            ]);
        }
    }

    public sealed record Mask(int[] Kept) : ISpectrumStep
    {
        public Spectrum Apply(Spectrum spectrum) =>
            spectrum.WithIntensity(spectrum.Intensity.Select((value, point) => Kept.Contains(point) ? value : 0));
    }

    public sealed record Witness : ISetStep
    {
        public static ConcurrentBag<string> Sets { get; } = [];

        public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
        {
            Sets.Add(string.Join(' ', spectra.Select(one => one.Name)));
            return new Mask([.. Enumerable.Range(0, Points)]);
        }
    }

    public sealed record Counter : ISpectrumStep
    {
        public static ConcurrentBag<string> Names { get; } = [];

        public Spectrum Apply(Spectrum spectrum)
        {
            Names.Add(spectrum.Name);
            return spectrum;
        }
    }
}
