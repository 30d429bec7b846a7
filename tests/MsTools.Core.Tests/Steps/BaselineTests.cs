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
    public void Snip_is_the_literal_definition_even_with_more_passes_than_fit(bool increasing) => WithHalfWindow().Holds(given =>
    {
        var (literal, passes) = (given.Values, 2 * given.Half);
        foreach (var k in increasing ? Enumerable.Range(1, passes) : Enumerable.Range(1, passes).Reverse())
        {
            var before = literal;
            literal = [.. before.Select((value, i) => i < k || i + k >= before.Length ? value : Math.Min(value, (before[i - k] + before[i + k]) / 2))];
        }

        AssertClose(literal, BaselineOf(new SnipBaseline(passes, increasing), Make.Profile(given.Values)));
    });

    [Fact]
    public void Top_hat_is_the_running_maximum_of_the_running_minimum() => WithHalfWindow().Holds(given =>
    {
        double[] Running(double[] values, Func<double[], double> extreme) =>
            [.. values.Select((_, i) => extreme(values[Math.Max(0, i - given.Half)..Math.Min(values.Length, i + given.Half + 1)]))];

        Assert.Equal(Running(Running(given.Values, Enumerable.Min), Enumerable.Max), BaselineOf(new TopHatBaseline(given.Half), Make.Profile(given.Values)));
    });

    [Fact]
    public void The_running_median_is_that_of_each_full_window() => WithHalfWindow().Holds(given =>
    {
        var (values, half) = given;
        var literal = Enumerable.Range(0, values.Length - 2 * half).Select(start => Median(values.Skip(start).Take(2 * half + 1)));

        // The rule for the ends takes the outermost point even where the window is full.
        Assert.Equal(literal, BaselineOf(new MedianBaseline(half), Make.Profile(values))[half..^half]);
    });

    [Fact]
    public void The_convex_hull_runs_through_the_lowest_points() =>
        AssertClose([10, 6, 2, 3, 4, 9], BaselineOf(new ConvexHullBaseline(), Make.Profile(10, 20, 2, 30, 4, 9)));

    private static double[] BaselineOf(Baseline step, Spectrum spectrum) => [.. spectrum.Intensity.Zip(step.Apply(spectrum).Intensity, (raw, rest) => raw - rest)];
}
