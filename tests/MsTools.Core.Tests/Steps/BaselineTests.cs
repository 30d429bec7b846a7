using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class BaselineTests
{
    [Fact]
    public void Snip_and_top_hat_give_the_check_values()
    {
        Assert.Equal([2, 2.25, 2.5, 2.75, 3, 2.75, 2.5, 2.25, 2], BaselineOf(new SnipBaseline(2), Nine));
        Assert.Equal([2, 3, 2.5, 4, 3, 5, 2.5, 6, 2], BaselineOf(new SnipBaseline(2, Increasing: true), Nine));
        Assert.Equal([2, 3, 3, 3, 3, 5, 5, 5, 2], BaselineOf(new TopHatBaseline(1), Nine));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Snip_is_the_literal_definition_even_with_more_passes_than_fit(bool increasing) =>
        WithHalfWindow()
            .Holds(given =>
            {
                var (literal, passes) = (given.Values, 2 * given.Half);
                foreach (var k in increasing ? Enumerable.Range(1, passes) : Enumerable.Range(1, passes).Reverse())
                {
                    var before = literal;
                    literal =
                    [
                        .. before.Select(
                            (value, i) =>
                                i < k || i + k >= before.Length
                                    ? value
                                    : Math.Min(value, (before[i - k] + before[i + k]) / 2)
                        ),
                    ];
                }

                AssertClose(literal, BaselineOf(new SnipBaseline(passes, increasing), Make.Profile(given.Values)));
            });

    [Fact]
    public void Top_hat_is_the_running_maximum_of_the_running_minimum() =>
        WithHalfWindow()
            .Holds(given =>
            {
                double[] Running(double[] values, Func<double[], double> extreme) =>
                    [
                        .. values.Select(
                            (_, i) =>
                                extreme(
                                    values[Math.Max(0, i - given.Half)..Math.Min(values.Length, i + given.Half + 1)]
                                )
                        ),
                    ];

                Assert.Equal(
                    Running(Running(given.Values, Enumerable.Min), Enumerable.Max),
                    BaselineOf(new TopHatBaseline(given.Half), Make.Profile(given.Values))
                );
            });

    [Fact]
    public void The_running_median_is_that_of_each_full_window() =>
        WithHalfWindow()
            .Holds(given =>
            {
                var (values, half) = given;
                var literal = Enumerable
                    .Range(0, values.Length - 2 * half)
                    .Select(start => Median(values.Skip(start).Take(2 * half + 1)));

                Assert.Equal(literal, BaselineOf(new MedianBaseline(half), Make.Profile(values))[half..^half]);
            });

    [Fact]
    public void The_convex_hull_runs_through_the_lowest_points() =>
        AssertClose([10, 6, 2, 3, 4, 9], BaselineOf(new ConvexHullBaseline(), Make.Profile(10, 20, 2, 30, 4, 9)));

    [Fact]
    public void The_interpolating_form_is_the_minimum_or_a_quantile_of_each_segment_of_the_logarithmic_axis()
    {
        Assert.Equal([2, 2, 2, 2, 2, 2, 2, 2, 2], BaselineOf(new InterpolationBaseline(Segment: 1), Nine));
        Assert.Equal([2, 2, 3, 3, 3, 2, 2, 2, 2], BaselineOf(new InterpolationBaseline(Segment: 3), Nine));
        Assert.Equal(
            [2, 3, 4, 4, 3, 4, 4, 4, 2],
            BaselineOf(new InterpolationBaseline(Segment: 1, Quantile: 0.5), Nine)
        );
    }

    [Fact]
    public void Local_regression_gives_the_values_of_R()
    {
        var spectrum = Make.Profile([.. Enumerable.Range(1, 60).Select(i => (i * i * 7 % 23) + (i / 2.0))]);

        AssertClose(
            [10.5984007, 16.0246501, 11.7512277, 19.9699969, 23.0000000],
            BaselineOf(new LoessBaseline(Segment: 6, Bandwidth: 0.3), spectrum).Where((_, i) => i % 12 == 0),
            1e-6
        );
    }

    [Fact]
    public void Each_fitted_curve_removes_a_baseline_of_its_own_shape()
    {
        (Baseline Step, Func<double, double> Curve)[] shapes =
        [
            (new LinearBaseline(), mz => 500 - (mz / 10)),
            (new LogarithmicBaseline(), mz => 900 - (100 * Math.Log(mz))),
            (new ExponentialBaseline(), mz => 20 + (500 * Math.Exp(-mz / 700))),
            (new PiecewiseLinearBaseline(2), mz => Math.Abs(mz - 2000.5) / 5),
        ];
        var peaks = Gaussians(4000, width: 20, noise: 1, (500, 100), (1500, 300), (3000, 100));

        Assert.All(shapes, shape =>
            AssertClose(
                peaks.Intensity.Select(value => Math.Max(0, value)),
                shape.Step.Apply(peaks.Plus(shape.Curve)).Intensity,
                3
            )
        );
    }

    [Theory, InlineData(4), InlineData(40)]
    public void The_default_windows_remove_a_decay_and_keep_the_peaks_at_any_sampling(int width)
    {
        var spectrum = Gaussians(2000 * width, width, noise: 1, (700 * width, 300), (1500 * width, 300))
            .Plus(mz => 200 * Math.Exp(-mz / (500 * width)));
        Baseline[] steps =
        [
            new SnipBaseline(),
            new TopHatBaseline(),
            new MedianBaseline(),
            new InterpolationBaseline(),
            new PiecewiseLinearBaseline(),
        ];

        Assert.All(width < 10 ? steps.Append(new LoessBaseline()) : steps, step =>
        {
            var rest = step.Apply(spectrum);
            Assert.InRange(rest.IntensityAt(700 * width), 285, 315);
            Assert.InRange(Median(rest.Intensity), -1, 8);
        });
    }

    [Fact]
    public void Snip_thins_its_passes_only_where_it_chose_a_long_reach_itself()
    {
        var fine = Gaussians(40_000, width: 400, noise: 1, (10_000, 300), (30_000, 200)).Plus(mz => 500 - mz / 100);
        Spectrum Revised(SnipBaseline step) => new[] { fine }.Through(step)[0];

        var thinned = Revised(new());
        Assert.Equal(new SnipBaseline(900).Apply(fine).Intensity, Revised(new(900)).Intensity);
        Assert.NotEqual(new SnipBaseline().Apply(fine).Intensity, thinned.Intensity);
        AssertClose(new SnipBaseline().Apply(fine).Intensity, thinned.Intensity, 3);
    }

    private static double[] BaselineOf(Baseline step, Spectrum spectrum) =>
        [.. spectrum.Intensity.Zip(step.Apply(spectrum).Intensity, (raw, rest) => raw - rest)];
}
