using MathNet.Numerics;
using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class SmoothingTests
{
    [Fact]
    public void Savitzky_Golay_gives_the_check_values() =>
        AssertClose(
            [51, 174, 222, 188, 96, 235, 321, 255, 64],
            new SavitzkyGolay(2, Order: 2).Apply(Nine).Intensity.Select(value => 35 * value)
        );

    [Theory, InlineData(0), InlineData(2), InlineData(3), InlineData(4)]
    public void Savitzky_Golay_is_the_least_squares_polynomial_of_each_window(int order) =>
        WithHalfWindow(least: 3)
            .Holds(
                given =>
                {
                    var (values, half) = given;
                    double[] offsets =
                    [
                        .. Enumerable.Range(-half, 2 * half + 1).Select(offset => (double)offset / half),
                    ];
                    var literal = values.Select(
                        (_, i) =>
                        {
                            var centre = Math.Clamp(i, half, values.Length - 1 - half);
                            return Math.Max(
                                0,
                                Polynomial
                                    .Fit(offsets, values[(centre - half)..(centre + half + 1)], order)
                                    .Evaluate((double)(i - centre) / half)
                            );
                        }
                    );

                    AssertClose(literal, new SavitzkyGolay(half, order).Apply(Make.Profile(values)).Intensity);
                },
                count: 12
            );

    [Fact]
    public void Savitzky_Golay_keeps_the_negative_values_of_a_spectrum_that_has_them() =>
        AssertClose([-4, -2, 0, 2, 4], new SavitzkyGolay(2).Apply(Make.Profile(-4, -2, 0, 2, 4)).Intensity);

    [Theory, InlineData(5), InlineData(20), InlineData(80)]
    public void The_default_window_keeps_the_height_of_peaks_of_any_width_and_lowers_the_noise(int width)
    {
        var (points, centre) = (200 * width, 100 * width);
        var smooth = new SavitzkyGolay().Apply(Gaussians(points, width, noise: 1, (centre, 1000)));

        Assert.InRange(smooth.IntensityAt(centre), 970, 1001);
        Assert.InRange(
            Math.Sqrt(smooth.Intensity.Take(centre / 2).Average(value => value * value)),
            0,
            1.8 / Math.Sqrt(width)
        );
    }

    [Fact]
    public void The_default_filter_changes_gradually_with_the_peak_width()
    {
        double[] noise =
        [
            .. Enumerable
                .Range(0, 21)
                .Select(tenths =>
                    new SavitzkyGolay()
                        .Apply(Gaussians(2000, width: 5 + tenths / 10.0, noise: 1, (1500, 1e4)))
                        .Intensity.Take(1000)
                        .Average(Math.Abs)
                ),
        ];

        Assert.InRange(noise[^1] / noise[0], 0.7, 0.9);
        Assert.All(noise.Zip(noise.Skip(1)), pair => Assert.InRange(pair.Second / pair.First, 0.97, 1.03));
    }

    [Fact]
    public void The_moving_average_gives_the_check_values() =>
        AssertClose(
            [14, 14, 16, 16, 12, 20, 23, 20, 20],
            new MovingAverage(1).Apply(Nine).Intensity.Select(value => 3 * value)
        );

    [Fact]
    public void The_moving_average_is_the_mean_of_the_nearest_full_window() =>
        WithHalfWindow()
            .Holds(given =>
            {
                var (values, half) = given;
                var literal = values.Select(
                    (_, i) =>
                        values.Skip(Math.Clamp(i - half, 0, values.Length - 1 - 2 * half)).Take(2 * half + 1).Average()
                );

                AssertClose(literal, new MovingAverage(half).Apply(Make.Profile(values)).Intensity);
            });

    [Fact]
    public void The_weighted_average_halves_the_weight_with_each_point() =>
        AssertClose(
            [1, 1, 1, 2, 4, 2, 1, 1, 1],
            new MovingAverage(2, Weighted: true).Apply(Make.Profile(0, 0, 0, 0, 10, 0, 0, 0, 0)).Intensity
        );

    [Fact]
    public void M_peak_smoothing_fills_the_dip_of_one_peak_and_not_the_valley_between_two() =>
        Assert.Equal(
            [0, 8, 8, 10, 7, 7, 0, 0, 0, 5, 0],
            new MPeakSmoothing(2).Apply(Make.Profile(0, 8, 5, 10, 6, 7, 0, 0, 0, 5, 0)).Intensity
        );
}
