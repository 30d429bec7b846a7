using MathNet.Numerics.Statistics;
using MsTools.Core.Simulation;
using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class QualityTests
{
    private static readonly Spectrum[] Good = [.. new Simulator(new() { SampleCount = 2, PointCount = 5000 }).All()];

    [Fact]
    public void Quality_and_retain_are_those_of_the_literal_definition()
    {
        var spectrum = Gaussians(900, width: 30, noise: 1, (300, 90), (600, 40)).Plus(_ => 3);
        var y = spectrum.Intensity.ToArray()[100..];
        static double[] Moving(double[] values, int half, Func<double[], double> measure) =>
            [
                .. values.Select(
                    (_, i) =>
                        measure(
                            values.AsSpan(Math.Clamp(i - half, 0, values.Length - 1 - 2 * half), 2 * half + 1).ToArray()
                        )
                ),
            ];
        static double Area(double[] values) => values.Sum() - (values[0] + values[^1]) / 2;
        var envelope = Moving([.. y.Zip(Moving(y, 2, Enumerable.Average), (value, mean) => value - mean)], 125, noise =>
            3 * noise.StandardDeviation()
        );

        var quality = Report([spectrum], new(Cutoff: 100))[0];

        Assert.Equal(1 - Area(envelope) / Area(y), quality.Quality!.Value, 1e-9);
        Assert.Equal(
            y.Zip(envelope).Average(point => point.First > 5 * point.Second ? 1.0 : 0),
            quality.Retain!.Value,
            1e-9
        );
    }

    [Fact]
    public void Peak_is_the_count_over_the_mean_of_the_spectra_that_have_peaks() =>
        Assert.Equal(
            [0.5, 1.5, 0],
            Report([Make.PeakList((1, 1)), Make.PeakList((1, 1), (2, 1), (3, 1)), Make.PeakList()])
                .Select(quality => quality.Peak)
        );

    [Fact]
    public void A_spectrum_is_poor_only_if_all_three_measures_are_low()
    {
        var set = Good.Append(Gaussians(5000, width: 5, noise: 1)).Through(new MedianBaseline());

        Assert.Equal([true, true, true, true, false], Report(set).Select(quality => quality.IsUsable));
        Assert.StartsWith("It is poor", Report(set)[^1].Reason);
        Assert.True(Report(set, new(MinimumPeak: 0))[^1].IsUsable);
    }

    [Fact]
    public void Empty_clipped_and_copied_spectra_are_told_even_after_the_baseline_is_gone()
    {
        Spectrum[] set =
        [
            .. Good,
            Make.Profile(0, 0, 0),
            Make.Profile(0, 0, 0),
            Clipped(Good[0]),
            new("copy", Good[1].Mz, Good[1].Intensity),
        ];

        Assert.All([set, set.Through(new SavitzkyGolay(), new SnipBaseline(), new Normalization())], spectra =>
            Assert.Equal(
                [
                    null,
                    null,
                    null,
                    null,
                    "It is empty",
                    "It is empty",
                    "It is clipped",
                    $"It is a duplicate of '{Good[1].Name}' (class 'A').",
                ],
                Report(spectra).Select(quality => quality.Reason?.Split(':')[0])
            )
        );
    }

    [Fact]
    public void Clipping_that_the_whole_set_shares_is_reported_and_allowed() =>
        Assert.All(Report([.. Good.Select(Clipped)]), quality =>
            Assert.True(quality is { IsClipped: true, IsUsable: true })
        );

    [Fact]
    public void Clipping_outside_the_range_that_is_judged_does_not_count()
    {
        var spectrum = Make.Profile(1, 9, 9, 9, 1, 2, 5, 2);

        Assert.Equal(3 / 8.0, Report([spectrum])[0].ClippedShare);
        Assert.False(Report([spectrum], new(Cutoff: 4))[0].IsClipped);
        Assert.False(Report([new RangeLimit(5).Apply(spectrum)])[0].IsClipped);
    }

    [Fact]
    public void A_fitted_selection_passes_a_duplicate_so_that_it_can_be_classified_twice()
    {
        var fitted = new UsableSelection().Fit(Good, WorkContext.Default);

        Assert.Equal(
            [true, false],
            new[] { Good[0], Good[0] }.Outcomes(new UsableSelection()).Select(outcome => outcome.Passed)
        );
        Assert.Equal([true, true], new[] { Good[0], Good[0] }.Outcomes(fitted).Select(outcome => outcome.Passed));
    }

    private static Spectrum Clipped(Spectrum spectrum)
    {
        var ceiling = spectrum.Intensity.OrderDescending().ElementAt(100);
        return new("clipped", spectrum.Mz, spectrum.Intensity.Select(value => Math.Min(value, ceiling)));
    }

    private static SpectrumQuality[] Report(Spectrum[] set, UsableSelection? selection = null) =>
        (selection ?? new()).Report(set, WorkContext.Default);
}
