using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class NormalizationTests
{
    [Theory]
    [InlineData(NormalizationMethod.Tic, 44), InlineData(NormalizationMethod.Sum, 46)]
    [InlineData(NormalizationMethod.Median, 4), InlineData(NormalizationMethod.Maximum, 12)]
    public void Each_method_divides_by_its_measure(NormalizationMethod method, double divisor) =>
        AssertClose(Nine.Intensity.Select(value => value / divisor), new Normalization(method).Apply(Nine).Intensity);

    [Fact]
    public void The_ion_current_is_the_area_by_trapezoids_on_an_uneven_axis() =>
        WithHalfWindow()
            .Holds(given =>
            {
                var (mz, values) = (
                    given.Values.Select((_, i) => Math.Pow(i + 10, 2)).ToArray(),
                    Array.ConvertAll(given.Values, value => value + 1)
                );
                var area = Enumerable
                    .Range(1, mz.Length - 1)
                    .Sum(i => (values[i - 1] + values[i]) / 2 * (mz[i] - mz[i - 1]));

                AssertClose(
                    values,
                    new Normalization().Apply(new("uneven", mz, values)).Intensity.Select(value => value * area)
                );
            });

    [Fact]
    public void The_ion_current_of_a_peak_list_is_the_sum_of_its_peaks() =>
        Assert.Equal(
            [0.25, 0.75],
            new Normalization().Apply(Make.PeakList((100, 1), (900, 3))).Peaks.Select(peak => peak.Intensity)
        );

    [Fact]
    public void A_range_limits_where_the_measure_is_taken_and_not_what_is_scaled() =>
        Assert.Equal(
            [10, 0.25, 0.75],
            new Normalization(NormalizationMethod.Sum, Minimum: 2).Apply(Make.Profile(40, 1, 3)).Intensity
        );

    [Fact]
    public void Z_score_and_min_max_shift_as_well_as_scale()
    {
        AssertClose([-1, 0, 1], new Normalization(NormalizationMethod.ZScore).Apply(Make.Profile(3, 5, 7)).Intensity);
        AssertClose([0, 0.25, 1], new Normalization(NormalizationMethod.MinMax).Apply(Make.Profile(3, 4, 7)).Intensity);
    }

    [Fact]
    public void A_divisor_that_is_not_positive_is_an_error_unless_all_is_zero()
    {
        Assert.Contains(
            "would divide it by -4",
            Assert.Throws<MsToolsException>(() => new Normalization().Apply(Make.Profile(-1, -2, -3))).Message
        );
        Assert.Equal([0, 0, 0], new Normalization().Apply(Make.Profile(0, 0, 0)).Intensity);
    }

    [Fact]
    public void Auc_scales_what_lies_above_the_cutoff_to_the_median_of_the_set()
    {
        var scaled = new[]
        {
            Make.Profile(90, 1, 1),
            Make.Profile(5, 1, 3),
            Make.Profile(8, 8, 8),
            Make.Profile(0, 0, 0),
        }.Through(new MedianAucNormalization(Cutoff: 1));

        Assert.Equal([180, 2, 2, 5, 1, 3, 2, 2, 2, 0, 0, 0], scaled.SelectMany(spectrum => spectrum.Intensity));
    }

    [Fact]
    public void Auc_scales_to_a_given_target() =>
        Assert.Equal([25, 75], new AucNormalization(100).Apply(Make.Profile(1, 3)).Intensity);

    [Fact]
    public void Pqn_undoes_a_dilution_whatever_one_peak_does()
    {
        var scaled = new[]
        {
            Make.Profile(1, 2, 3, 4, 5),
            Make.Profile(3, 6, 9, 12, 15),
            Make.Profile(2, 4, 600, 8, 10),
        }.Through(new QuotientNormalization());

        AssertClose(
            [1, 2, 3, 4, 5, 1, 2, 3, 4, 5, 1, 2, 300, 4, 5],
            scaled.SelectMany(spectrum => spectrum.Intensity).Select(value => 12 * value)
        );
    }

    [Fact]
    public void The_z_score_of_a_set_pools_all_its_intensities() =>
        AssertClose(
            [-3, -1, 1, 3],
            new[] { Make.Profile(1, 3), Make.Profile(5, 7) }
                .Through(new SetZScore())
                .SelectMany(each => each.Intensity)
                .Select(z => z * Math.Sqrt(20.0 / 3))
        );

    [Fact]
    public void Min_max_over_a_set_works_at_each_mass() =>
        AssertClose(
            [0, 1, 0, 0.25, 0.5, 0, 1, 0, 0],
            new[] { Make.Profile(1, 30, 7), Make.Profile(2, 20, 7), Make.Profile(5, 10, 7) }
                .Through(new SetMinMax())
                .SelectMany(spectrum => spectrum.Intensity)
        );
}
