using System.Globalization;
using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Simulation;
using MsTools.Core.Steps;
using MsTools.Core.Storage;

namespace MsTools.Core.Tests.Steps;

/// <summary>What every step must do. A new step fails the first test until it is listed here.</summary>
public class StepContractTests
{
    private static readonly Simulator Simulator = new(
        new()
        {
            SampleCount = 2,
            ReplicateCount = 2,
            PointCount = 3000,
            PeakCount = 25,
        }
    );

    private static readonly Dictionary<string, Recipe> Recipes = Chains()
        .Select(chain => StepCatalog.RecipeOf(chain))
        .ToDictionary(recipe => recipe.ToString());

    public static TheoryData<string> Pipelines => [.. Recipes.Keys];

    [Fact]
    public void No_step_escapes_the_contract()
    {
        var covered = Recipes
            .Values.SelectMany(recipe => Run(recipe, Set()).Fitted.Steps)
            .SelectMany(step => new[] { step.Request.GetType(), step.Action!.GetType() });
        var all = typeof(StepCatalog)
            .Assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(IStep)) && !type.IsAbstract && !StepCatalog.FollowsTable(type));

        Assert.Empty(all.Except(covered));
    }

    [Theory, MemberData(nameof(Pipelines))]
    public void It_leaves_its_input_unchanged_and_is_repeatable(string pipeline)
    {
        var set = Set();
        var first = Run(Recipes[pipeline], set).Numbers;

        Assert.Equal(Set().SelectMany(Numbers).ToArray(), set.SelectMany(Numbers).ToArray());
        Assert.All(set, spectrum => Assert.Empty(spectrum.Recipe.Steps));
        Assert.Equal(first, Run(Recipes[pipeline], set).Numbers);
    }

    [Theory, MemberData(nameof(Pipelines))]
    public void It_gives_the_same_on_one_core_as_on_many(string pipeline) =>
        Assert.Equal(
            Run(Recipes[pipeline], Set(), threads: 1).Numbers,
            Run(Recipes[pipeline], Set(), threads: 5).Numbers
        );

    [Theory, MemberData(nameof(Pipelines))]
    public void It_gives_the_same_after_saving_and_loading_whether_fitted_or_not(string pipeline)
    {
        var (numbers, fitted) = Run(Recipes[pipeline], Set());

        Assert.True(Reloaded(fitted).IsFitted);
        Assert.Equal(pipeline, Reloaded(fitted).ToString());
        Assert.Equal(numbers, Run(Reloaded(fitted), Set()).Numbers);
        Assert.Equal(numbers, Run(Reloaded(Recipes[pipeline]), Set()).Numbers);
    }

    [Theory, MemberData(nameof(Pipelines))]
    public void It_keeps_the_labels(string pipeline) =>
        Assert.Equal(
            Set().Select(spectrum => (spectrum.Class, spectrum.Sample)).Distinct(),
            Outcomes(Recipes[pipeline], Set()).Passed().Select(spectrum => (spectrum.Class, spectrum.Sample)).Distinct()
        );

    [Theory, MemberData(nameof(Pipelines))]
    public void An_odd_spectrum_gives_finite_numbers_or_a_reason_and_costs_no_other(string pipeline)
    {
        var outcomes = Outcomes(Run(Recipes[pipeline], Set()).Fitted, [.. Odd(), .. Set()]);

        AssertFinite(outcomes);
        Assert.All(outcomes.Where(outcome => outcome.Spectrum.Class is not null), outcome =>
            Assert.Null(outcome.Reason)
        );
    }

    [Theory, MemberData(nameof(Pipelines))]
    public void Fitting_on_odd_spectra_gives_finite_numbers_or_an_error_of_our_own(string pipeline) =>
        Assert.All(Odd(), odd =>
        {
            var fault = Record.Exception(() => AssertFinite(Outcomes(Recipes[pipeline], [odd, odd])));

            Assert.True(fault is null or MsToolsException, $"{odd.Name}: {fault}");
        });

    private static IEnumerable<IStep[]> Chains()
    {
        ValueList<double> strong =
        [
            .. new ValleyPeaks()
                .Apply(Simulator.Make(0))
                .Peaks.OrderByDescending(peak => peak.SignalToNoise)
                .Take(10)
                .Select(peak => peak.Mz),
        ];
        NormalizationMethod[] alone =
        [
            NormalizationMethod.Tic,
            NormalizationMethod.Sum,
            NormalizationMethod.Median,
            NormalizationMethod.Maximum,
            NormalizationMethod.ZScore,
            NormalizationMethod.MinMax,
        ];
        IStep[] single =
        [
            new RangeLimit(3000, 15000),
            new CommonRange(RequireCoverage: true),
            .. Enum.GetValues<TransformMethod>().Select(method => new Transformation(method)),
            new SavitzkyGolay(),
            new MovingAverage(),
            new MPeakSmoothing(),
            new SnipBaseline(),
            new TopHatBaseline(),
            new ConvexHullBaseline(),
            new MedianBaseline(),
            new LoessBaseline(),
            new InterpolationBaseline(),
            new LinearBaseline(),
            new LogarithmicBaseline(),
            new ExponentialBaseline(),
            new PiecewiseLinearBaseline(),
            .. alone.Select(method => new Normalization(method)),
            new AucNormalization(100),
            new MedianAucNormalization(2500),
            new QuotientNormalization(),
            new SetZScore(),
            new SetMinMax(),
            new Binning(7.5, BinAggregate.Maximum),
            new AutomaticBinning(),
            new Quantization([5, 50], [200]),
            new LevelQuantization(),
            new ValleyPeaks(),
            new ValleyPeaks(Tolerance: new(0.3, MassUnit.Percent)),
            new ShapePeaks(),
            .. Enum.GetValues<NoiseMethod>().Select(noise => new SignalToNoisePeaks(NoiseMethod: noise)),
            new UsableSelection(),
            new FirstUsableSelection(KeepDuplicate: true),
            new StandardAlignment([strong[0], strong[1]]),
            new ReferenceAlignment(strong),
            .. Enum.GetValues<AlignmentMethod>().Select(method => new ConsensusAlignment(Method: method)),
        ];
        return
        [
            .. single.Chunk(1),
            .. Enum.GetValues<MergeMethod>()
                .Select(method => new IStep[] { new ValleyPeaks(), new ReplicateMerge(method) }),
            [new Standardization(), new NoiseThreshold(), new ValleyPeaks(), new PeakClasses()],
        ];
    }

    private static Spectrum[] Set() => [.. Simulator.All()];

    private static Spectrum[] Odd()
    {
        static Spectrum Of(string name, int count, Func<int, double> intensity, Func<int, double>? mz = null) =>
            new(
                name,
                Enumerable.Range(0, count).Select(mz ?? (i => 2000 + 90.0 * i)),
                Enumerable.Range(0, count).Select(intensity)
            );
        static double Ragged(int i) => i * 7919 % 31;
        return
        [
            .. Enumerable.Range(0, 6).Select(count => Of(count.ToString(CultureInfo.InvariantCulture), count, Ragged)),
            Of("zeros", 200, _ => 0),
            Of("flat", 200, _ => 0.1),
            Of("negative", 200, i => -Ragged(i)),
            Of("ramp", 200, i => i),
            Of("spike", 200, i => i == 70 ? 1 : 0),
            Of("huge", 200, i => 1e300 * Ragged(i)),
            Of("tiny", 200, i => 1e-310 * Ragged(i)),
            Of("below zero", 200, Ragged, i => 30.0 * (i - 20)),
            Of("repeated masses", 200, Ragged, i => 2000 + (i / 4 * 300)),
            Of("one mass", 200, Ragged, _ => 5000),
            Make.PeakList(),
            Make.PeakList((4000, 1), (9000, 5)),
        ];
    }

    private static StepOutcome[] Outcomes(Recipe recipe, Spectrum[] set, int threads = 2) =>
        RecipeRunner.Run(RecipeMatch.SpectrumSteps(recipe), set, WorkContext.Default with { Threads = threads });

    private static (double[] Numbers, Recipe Fitted) Run(Recipe recipe, Spectrum[] set, int threads = 2)
    {
        var outcomes = Outcomes(recipe, set, threads);
        Assert.All(outcomes, outcome => Assert.Null(outcome.Reason));
        if (RecipeMatch.FeatureStep(recipe) is not { } features)
        {
            return ([.. outcomes.Passed().SelectMany(Numbers)], outcomes[0].Spectrum.Recipe);
        }

        var table = FeatureTables.Of(outcomes.Passed(), features, WorkContext.Default with { Threads = threads });
        return ([.. table.Rows.SelectMany(row => row.Values)], table.Recipe);
    }

    private static IEnumerable<double> Numbers(Spectrum spectrum) =>
        [
            .. spectrum.Mz.AsSpan(),
            .. spectrum.Intensity.AsSpan(),
            spectrum.Noise ?? -1,
            spectrum.Alignment?.ShiftPpm ?? -1,
            .. spectrum.Peaks.SelectMany(peak =>
                new[]
                {
                    peak.Mz,
                    peak.Intensity,
                    peak.LowerMz,
                    peak.UpperMz,
                    peak.Area,
                    peak.ValleyDepth,
                    peak.SignalToNoise ?? -1,
                }
            ),
        ];

    private static void AssertFinite(StepOutcome[] outcomes) =>
        Assert.DoesNotContain(outcomes.Passed(), spectrum => !Numbers(spectrum).All(double.IsFinite));

    private static Recipe Reloaded(Recipe recipe)
    {
        using var file = new MemoryStream();
        SavedFile.Recipe.Write(recipe, file);
        file.Position = 0;
        return SavedFile.Recipe.Read(file, SavedJson.Read<Recipe>);
    }
}
