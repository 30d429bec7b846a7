using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class AxisTests
{
    private static readonly Spectrum Uneven = new("uneven", [10, 11, 12, 16.5, 18], [1, 3, 4, 10, 7]);

    [Fact]
    public void Both_limits_are_included() => Assert.Equal([3, 9, 4], new RangeLimit(2, 4).Apply(Nine).Intensity);

    [Fact]
    public void A_peak_list_may_end_up_empty_but_a_profile_may_not()
    {
        Assert.Empty(new RangeLimit(20).Apply(Make.PeakList((5, 1))).Peaks);
        Assert.Contains(
            "has no point from 20",
            Assert.Throws<MsToolsException>(() => new RangeLimit(20).Apply(Nine)).Message
        );
    }

    [Fact]
    public void The_common_range_is_what_all_cover() =>
        Assert.All(new[] { Span("a", 100, 900), Span("b", 300, 1000) }.Through(new CommonRange()), spectrum =>
            Assert.Equal(new MassRange(300, 900), spectrum.MassRange)
        );

    [Fact]
    public void Requiring_coverage_costs_the_short_spectrum_and_not_the_range_or_one_that_is_calibrated_differently()
    {
        var outcomes = new[] { Span("a", 100, 1000), Span("short", 100, 500), Span("b", 100, 998) }.Outcomes(
            new CommonRange(RequireCoverage: true)
        );

        Assert.Equal([true, false, true], outcomes.Select(outcome => outcome.Passed));
        Assert.Equal(new MassRange(100, 998), outcomes[0].Spectrum.MassRange);
    }

    [Theory]
    [InlineData(BinAggregate.Mean, EmptyBin.Zero, new[] { 2.0, 4, 0, 10, 7 })]
    [InlineData(BinAggregate.Maximum, EmptyBin.Interpolate, new[] { 3.0, 4, 7, 10, 7 })]
    [InlineData(BinAggregate.Sum, EmptyBin.Zero, new[] { 4.0, 4, 0, 10, 7 })]
    public void Bins_are_closed_on_the_left_and_named_by_their_centres(
        BinAggregate aggregate,
        EmptyBin empty,
        double[] expected
    )
    {
        var binned = new Binning(2, aggregate, empty).Apply(Uneven);

        Assert.Equal([11, 13, 15, 17, 19], binned.Mz);
        Assert.Equal(expected, binned.Intensity);
    }

    [Fact]
    public void Limits_fix_the_bins_and_the_maximum_joins_the_last() =>
        Assert.Equal(
            [0, 4, 4, 0, 17],
            new Binning(2, BinAggregate.Sum, Minimum: 8, Maximum: 18).Apply(Uneven).Intensity
        );

    [Fact]
    public void Summing_loses_nothing() =>
        WithHalfWindow()
            .Holds(given =>
                Assert.Equal(
                    given.Values.Sum(),
                    new Binning(given.Half / 7.0, BinAggregate.Sum).Apply(Make.Profile(given.Values)).Intensity.Sum()
                )
            );

    [Fact]
    public void A_point_on_an_edge_is_not_moved_by_rounding() =>
        Assert.Equal([1, 2, 3], new Binning(0.1).Apply(new("tenths", [0.1, 0.2, 0.3], [1, 2, 3])).Intensity);

    [Fact]
    public void Without_a_width_the_bins_are_as_fine_as_the_points() =>
        Assert.Equal(
            [1, 3, 4],
            new[] { new Spectrum("even", [5, 7.5, 10], [1, 3, 4]) }.Through(new AutomaticBinning())[0].Intensity
        );

    [Fact]
    public void Absurdly_many_bins_are_refused() =>
        Assert.Equal(
            ErrorKind.LimitExceeded,
            Assert.Throws<MsToolsException>(() => new Binning(1e-8).Apply(Uneven)).Kind
        );

    private static Spectrum Span(string name, int first, int last) =>
        new(
            name,
            Enumerable.Range(first, last - first + 1).Select(mz => (double)mz),
            Enumerable.Repeat(1.0, last - first + 1)
        );

    [Fact]
    public void The_common_range_of_peak_lists_keeps_every_peak() =>
        Assert.Equal(
            [-1, 5],
            Assert.Single(new[] { Make.PeakList((-1, 1), (5, 1)) }.Through(new CommonRange(RequireCoverage: true))).Mz
        );
}
