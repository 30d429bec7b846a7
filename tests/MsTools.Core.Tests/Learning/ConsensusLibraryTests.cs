using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;
using MsTools.Core.Simulation;
using MsTools.Core.Steps;

namespace MsTools.Core.Tests.Learning;

public class ConsensusLibraryTests
{
    private static readonly SimulationDesign Species = new()
    {
        Classes = ["a", "b", "c", "d"],
        SampleCount = 6,
        PeakCount = 10,
        ClassPeakCount = 40,
        MarkerCount = 0,
        Centroided = true,
    };

    private static readonly Spectrum[] Training = Simulate(Species);
    private static readonly Spectrum[] Later = Simulate(Species with { FirstSample = 100 });
    private static readonly SpectrumLibrary Library = Train(Training);

    [Fact]
    public void A_spectrum_scores_one_against_itself() =>
        Assert.Equal(1, Identify(Train([Training[0]]), Training[0]).Score);

    [Fact]
    public void One_spectrum_of_a_class_is_enough()
    {
        List<string> warnings = [];
        var library = (SpectrumLibrary)
            new ConsensusLearner().Train(
                [.. Training.DistinctBy(one => one.Class)],
                new() { OnWarning = warning => warnings.Add(warning.Text) }
            );

        Assert.Equal(1, Later.Select(query => Identify(library, query)).Accuracy());
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData(-1800)]
    [InlineData(700)]
    [InlineData(1800)]
    public void A_drift_is_measured_and_costs_nothing(double ppm)
    {
        var match = Identify(
            Train([Training[0]]),
            Changed(Training[0], peak => (peak.Mz * (1 + ppm / 1e6), peak.Intensity))
        ).Matches[0];

        Assert.Equal(1, match.Score, 1e-6);
        Assert.Equal(ppm, match.DriftPpm, 1.0);
        Assert.All(match.MatchedPeaks, peak => Assert.Equal(0, peak.ErrorPpm, 1.0));
    }

    [Fact]
    public void A_shift_far_beyond_the_drift_matches_nothing() =>
        Assert.Null(Identify(Library, Changed(Training[0], peak => (peak.Mz * 1.01, peak.Intensity))).PredictedClass);

    [Fact]
    public void The_gain_and_a_tilt_along_the_axis_do_not_count_against_the_heights() =>
        Assert.Equal(
            1,
            Identify(Train([Training[0]]), Changed(Training[0], peak => (peak.Mz, 7 * peak.Intensity / peak.Mz)))
                .Matches[0]
                .HeightCosine,
            1e-9
        );

    [Fact]
    public void The_same_peaks_at_other_heights_are_turned_away_unless_heights_are_ignored()
    {
        var highest = Training[0].Peaks.MaxBy(peak => peak.Intensity);
        var relative = Changed(Training[0], peak => (peak.Mz, peak.Intensity * (peak == highest ? 20 : 1)));

        var prediction = Identify(Library, relative);

        Assert.Equal((null, "a"), (prediction.PredictedClass, prediction.BestClass));
        Assert.Contains("heights do not", prediction.Reason);
        Assert.Equal("a", Identify(Train(Training, new(MinimumHeightCosine: 0)), relative).PredictedClass);
    }

    [Fact]
    public void Heights_are_compared_as_they_were_before_a_root()
    {
        double Cosine(Func<Spectrum, Spectrum> prepare) =>
            Identify(Train([prepare(Training[0])]), Training[1]).Matches[0].HeightCosine;
        var root = StepCatalog.RecipeOf(new Transformation());

        Assert.Equal(Cosine(raw => raw), Cosine(raw => RecipeRunner.Apply(root.Steps.AsSpan(), raw).Spectrum), 1e-3);
    }

    [Fact]
    public void An_entry_whose_heights_vary_is_more_lenient()
    {
        var heights = new HeightAgreement(Power: 1, MinimumCosine: 0.8);

        Assert.Equal(0.5, heights.Score(0.8, scatter: 0.01), 1e-9);
        Assert.Equal(0.5, heights.Score(0.6, scatter: 0.1), 1e-9);
        Assert.Equal((1, 0), (heights.Score(1, 0), heights.Score(0, 0)));
    }

    [Fact]
    public void A_peak_that_a_class_has_now_and_then_hardly_counts_either_way()
    {
        Spectrum WithExtra(Spectrum one) =>
            Make.PeakList([.. one.Peaks.Select(peak => (peak.Mz, peak.Intensity)), (19_900, 4000)]).WithClass("a");
        var library = Train([WithExtra(Training[0]), .. Training[1..4]]);
        double Cost(SpectrumLibrary of) => Identify(of, Later[0]).Score - Identify(of, WithExtra(Later[0])).Score;

        Assert.Equal(0.25, library.Entries[0].Peaks[^1].Presence);
        Assert.InRange(Math.Abs(Cost(library)), 0, Cost(Train(Training[..4])) / 5);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(20)]
    [InlineData(100)]
    public void Unrelated_peak_lists_stay_far_below_the_threshold(int peaks)
    {
        var strangers = Simulate(Many(400) with { PeakCount = 0, ClassPeakCount = peaks });
        var library = Train(strangers[..300]);

        Assert.InRange(strangers[300..].Max(query => Identify(library, query).Score), 0, 0.35);
    }

    [Fact]
    public void The_threshold_rises_where_strangers_would_pass_the_usual_one()
    {
        var alike = Species with { PeakCount = 60, ClassPeakCount = 15 };
        var library = Train([.. Simulate(alike).Where(one => one.Class != "d")]);
        var later = Simulate(alike with { FirstSample = 100 });

        Assert.Equal(0.5, Library.Threshold);
        Assert.Equal(
            later.Select(one => one.Class == "d" ? null : one.Class),
            later.Select(query => Identify(library, query).PredictedClass)
        );
        Assert.Contains(later, query => query.Class == "d" && Identify(library, query).Score > 0.5);
        Assert.Equal(0.3, Train(Simulate(alike), new(Threshold: 0.3)).Threshold);
    }

    [Fact]
    public void Classes_that_no_threshold_can_part_draw_a_warning()
    {
        var library = Train(Simulate(Species with { PeakCount = 60, ClassPeakCount = 0 }));

        Assert.Equal(0.5, library.Threshold);
        Assert.Contains(library.Warnings, warning => warning.Contains("so alike", StringComparison.Ordinal));
    }

    [Fact]
    public void Extending_one_spectrum_at_a_time_gives_nearly_the_library_of_all()
    {
        var grown = Training[1..]
            .Aggregate(Train([Training[0]]), (library, next) =>
                ConsensusLearner.Extend(library, [next], WorkContext.Default)
            );

        Assert.Equal(Library.ClassSizes, grown.ClassSizes);
        Assert.Equal(Library.SampleKeys.Order(), grown.SampleKeys.Order());
        Assert.All(Later, query => Assert.Equal(Identify(Library, query).Score, Identify(grown, query).Score, 0.02));
    }

    [Fact]
    public void A_spectrum_is_not_added_twice() =>
        Assert.Same(Library, ConsensusLearner.Extend(Library, Training[..2], WorkContext.Default));

    [Fact]
    public void Equal_entries_tie()
    {
        var prediction = Identify(Train([Training[0], Training[0].WithClass("twin")]), Later[0]);

        Assert.Null(prediction.PredictedClass);
        Assert.Contains("tied", prediction.Reason);
    }

    [Theory]
    [InlineData(0, "0.1%", "0.2%")]
    [InlineData(45, "0.1%", "0.2%")]
    [InlineData(20, "3Da", "0.5%")]
    [InlineData(20, "0.3%", "1Da")]
    public void The_index_finds_what_scoring_every_entry_finds(int sharedPeaks, string tolerance, string drift)
    {
        var design = Many(150) with
        {
            SampleCount = 3,
            PeakCount = sharedPeaks,
            ClassPeakCount = 60 - sharedPeaks,
            Drift = MassTolerance.Parse("500ppm"),
        };
        var random = new SeededRandom(sharedPeaks);
        Spectrum Thinned(Spectrum one) => one.WithPeaks(one.Peaks.Where(_ => random.NextDouble() < 0.8));
        var settings = new ConsensusLearner(MassTolerance.Parse(tolerance), MassTolerance.Parse(drift), Threshold: 0.5);
        var library = Train([.. Simulate(design).Take(420).Select(Thinned)], settings);
        WeightedPeaks[] entries =
        [
            .. library.Entries.Select(entry => new WeightedPeaks(entry.Consensus, null, entry.HeightScatter)),
        ];
        var index = new PeakIndex(entries);

        foreach (var query in Simulate(design with { FirstSample = 9, SampleCount = 1 })[125..].Select(Thinned))
        {
            var matcher = new EntryMatcher(
                new(WeightedPeaks.Strongest(query, settings.PeakCount)),
                library,
                new(1, settings.MinimumHeightCosine)
            );
            var fits = Array.ConvertAll(entries, matcher.Fit);
            var best = fits.Max(fit => fit.Score);

            Assert.All(index.Ceilings(matcher).Zip(fits), pair => Assert.True(pair.First >= pair.Second.PeakScore));
            Assert.InRange(Identify(library, query).Score, best >= EntryMatcher.ChanceLevel ? best : 0, best);
        }
    }

    private static SimulationDesign Many(int classes) =>
        Species with
        {
            Classes = [.. Enumerable.Range(1000, classes).Select(number => $"c{number}")],
            SampleCount = 1,
        };

    private static Spectrum[] Simulate(SimulationDesign design) => [.. new Simulator(design).All()];

    private static SpectrumLibrary Train(Spectrum[] spectra, ConsensusLearner? settings = null) =>
        (SpectrumLibrary)(settings ?? new()).Train(spectra, WorkContext.Default);

    private static LibraryPrediction Identify(SpectrumLibrary library, Spectrum query) =>
        (LibraryPrediction)Predictor.Of(library).Predict(query);

    private static Spectrum Changed(Spectrum spectrum, Func<Peak, (double, double)> change) =>
        Make.PeakList([.. spectrum.Peaks.Select(change)]);
}
