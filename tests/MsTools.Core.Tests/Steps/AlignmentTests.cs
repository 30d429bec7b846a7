using MsTools.Core.Numerics;
using MsTools.Core.Simulation;
using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class AlignmentTests
{
    private static readonly Spectrum Original = new Simulator(new() { PointCount = 12_000 }).Make(0);

    [Fact]
    public void Two_standards_give_the_line_of_the_paper_and_are_recorded()
    {
        var aligned = new StandardAlignment([1000, 3000]).Apply(
            Make.PeakList((1002, 5), (2005, 1), (3008, 5), (4011, 1))
        );

        AssertClose([1000, 2000, 3000, 4000], aligned.Peaks.Select(peak => peak.Mz));
        Assert.Equal([5, 1, 5, 1], aligned.Intensity);
        Assert.Equal([1002, 3008], aligned.Alignment!.MatchedPeaks.Select(peak => peak.ObservedMz));
        Assert.Equal(-2333, aligned.Alignment.ShiftPpm, 1.0);
    }

    [Theory, InlineData(StandardMatch.Closest, 1001), InlineData(StandardMatch.Highest, 1004)]
    public void A_standard_is_the_closest_or_the_highest_peak_in_its_window(StandardMatch match, double expected) =>
        Assert.Equal(
            expected,
            new StandardAlignment([1000, 3000], Match: match)
                .Apply(Make.PeakList((1001, 1), (1004, 9), (1020, 99), (3000, 1)))
                .Alignment!.MatchedPeaks[0]
                .ObservedMz
        );

    [Fact]
    public void More_standards_are_each_met_exactly() =>
        AssertClose(
            [1000, 2000, 3000],
            new StandardAlignment([1000, 2000, 3000]).Apply(Make.PeakList((1002, 1), (1997, 1), (3008, 1))).Mz
        );

    [Fact]
    public void A_missing_standard_is_named() =>
        Assert.Contains(
            "of the standard 3000",
            Assert
                .Throws<MsToolsException>(() =>
                    new StandardAlignment([1000, 3000]).Apply(Make.PeakList((1000, 1), (3500, 1)))
                )
                .Message
        );

    [
        Theory,
        InlineData(AlignmentMethod.Quadratic),
        InlineData(AlignmentMethod.Cubic),
        InlineData(AlignmentMethod.Lowess),
        InlineData(AlignmentMethod.Piecewise)
    ]
    public void A_curve_undoes_a_bent_axis_better_than_a_line(AlignmentMethod method)
    {
        var bent = Moved(Original, mz => mz * (1 + 0.002 * Math.Pow(mz / 20_000, 2)));
        double Error(AlignmentMethod fit) =>
            Median(
                Errors(
                    new ReferenceAlignment([.. ReferenceAlignment.MassesOf(Original)], Method: fit).Apply(bent),
                    Original
                )
            );

        Assert.InRange(Error(method), 0, Math.Min(50e-6, Error(AlignmentMethod.Linear) / 2));
    }

    [Fact]
    public void A_spectrum_of_another_kind_is_not_aligned_by_chance() =>
        Assert.All(Enumerable.Range(2, 10), seed =>
            Assert.Contains(
                "rule out chance",
                Assert
                    .Throws<MsToolsException>(() =>
                        new ReferenceAlignment([.. ReferenceAlignment.MassesOf(Original)]).Apply(
                            new Simulator(new() { PointCount = 12_000, Seed = seed }).Make(0)
                        )
                    )
                    .Message
            )
        );

    [Fact]
    public void The_noise_peaks_of_an_earlier_lenient_search_are_no_landmarks() =>
        Assert.Equal(
            ReferenceAlignment.MassesOf(Original),
            ReferenceAlignment.MassesOf(new SignalToNoisePeaks(3, 0).Apply(Original))
        );

    [Fact]
    public void The_consensus_does_not_depend_on_the_order_of_the_set()
    {
        Spectrum[] set =
        [
            .. new Simulator(
                new()
                {
                    PointCount = 6000,
                    SampleCount = 3,
                    Drift = new(800, MassUnit.Ppm),
                }
            ).All(),
        ];

        Assert.Equal(
            new ConsensusAlignment().Fit(set, WorkContext.Default),
            new ConsensusAlignment().Fit([.. Enumerable.Reverse(set)], WorkContext.Default)
        );
    }

    [Fact]
    public void Lowess_gives_the_values_of_R() =>
        AssertClose(
            [2.3803278, 3.2934361, 4.7469996, 5.0239209, 4.8678523, 5.5978902, 5.7408879, 4.4324506, 3.9821473],
            Lowess.Smooth([1, 2, 4, 5, 7, 8, 10, 13, 14], [2, 3, 9, 4, 3, 5, 12, 6, 2]),
            1e-6
        );

    [SharedTheory]
    [
        InlineData("species/species1"),
        InlineData("species/species3"),
        InlineData("maldirppa/csv"),
        InlineData("ovarian-8-7-02/Control")
    ]
    [InlineData("process-seldi/Test"), InlineData("ecoli-stec-peaks/csv")]
    public void A_known_shift_and_stretch_of_real_spectra_is_undone_to_100_ppm_or_half_a_point(string folder)
    {
        var random = new SeededRandom(1);
        foreach (var original in Read($"data/{folder}").Take(4))
        {
            double[] strong =
            [
                .. new ValleyPeaks()
                    .Apply(original)
                    .Peaks.Where(peak => peak.Mz > 1000)
                    .OrderByDescending(peak => peak.Intensity)
                    .Take(15)
                    .Select(peak => peak.Mz),
            ];
            var (low, high) = (strong.Min(), strong.Max());
            var (atLow, atHigh) = (low * random.NextDouble(-0.002, 0.002), high * random.NextDouble(-0.002, 0.002));
            var moved = Moved(original, mz => mz + double.Lerp(atLow, atHigh, (mz - low) / (high - low)));
            Spectrum[] aligned =
            [
                new StandardAlignment([low, high], new(0.25, MassUnit.Percent), StandardMatch.Highest).Apply(moved),
                new ReferenceAlignment([.. ReferenceAlignment.MassesOf(original)]).Apply(moved),
                new ReferenceAlignment([.. strong]).Apply(moved),
                new[] { moved, original, original }.Through(new ConsensusAlignment())[0],
            ];

            Assert.All(aligned, spectrum =>
                Assert.All(strong, mz =>
                    Assert.InRange(
                        Math.Abs(Profile.At(original.Mz.AsSpan(), spectrum.Mz.AsSpan(), mz) - mz),
                        0,
                        Allowed(original, mz)
                    )
                )
            );
        }
    }

    [SharedFact]
    public void Each_spectrum_of_four_species_lands_in_the_same_place_whatever_stretch_was_added()
    {
        var (set, random) = (Read("data/species").Where((_, index) => index % 3 == 0).ToArray(), new SeededRandom(1));
        var step = (ISpectrumStep)new ConsensusAlignment().Fit(set, WorkContext.Default);

        Assert.All(set, spectrum =>
        {
            var factor = random.NextDouble(0.998, 1.002);
            Assert.InRange(
                Errors(step.Apply(Moved(spectrum, mz => mz * factor)), step.Apply(spectrum)).Max(),
                0,
                100e-6
            );
        });
    }

    private static double Allowed(Spectrum spectrum, double mz)
    {
        var index = Profile.FirstAtOrAbove(spectrum.Mz.AsSpan(), mz);
        return Math.Max(100e-6 * mz, spectrum.IsCentroided ? 0 : (spectrum.Mz[index] - spectrum.Mz[index - 1]) / 2);
    }

    private static Spectrum Moved(Spectrum spectrum, Func<double, double> move) =>
        spectrum.WithPoints(spectrum.Mz.Select(move), spectrum.Intensity);

    private static IEnumerable<double> Errors(Spectrum one, Spectrum other) =>
        one.Mz.Zip(other.Mz, (mz, truth) => Math.Abs(mz / truth - 1));
}
