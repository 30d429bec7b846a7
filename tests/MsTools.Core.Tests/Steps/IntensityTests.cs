using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class IntensityTests
{
    [Fact]
    public void The_square_root_of_a_negative_intensity_is_zero_and_the_point_stays() =>
        Assert.Equal([0, 0, 0.5, 3], new Transformation().Apply(Make.Profile(-4, 0, 0.25, 9)).Intensity);

    [Fact]
    public void The_square_root_is_that_of_each_point() =>
        WithHalfWindow()
            .Holds(given =>
                Assert.Equal(
                    given.Values.Select(value => Math.Sqrt(value + 0.5)),
                    new Transformation(Offset: 0.5).Apply(Make.Profile(given.Values)).Intensity
                )
            );

    [
        Theory,
        InlineData(TransformMethod.Log, Math.E),
        InlineData(TransformMethod.Log2, 2),
        InlineData(TransformMethod.Log10, 10)
    ]
    public void A_logarithm_is_zero_up_to_one_and_no_point_is_deleted(TransformMethod method, double radix) =>
        AssertClose(
            [0, 0, 0, 0, 2],
            new Transformation(method).Apply(Make.Profile(-4, 0, 0.5, 1, radix * radix)).Intensity
        );

    [Fact]
    public void A_logarithm_that_would_leave_only_zeros_names_the_cure() =>
        Assert.Contains(
            "Transform before normalizing",
            Assert
                .Throws<MsToolsException>(() => new Transformation(TransformMethod.Log).Apply(Make.Profile(0.1, 0.9)))
                .Message
        );

    [Fact]
    public void Each_range_of_intensity_is_quantized_by_its_own_step() =>
        Assert.Equal(
            [-10, 0, 20, 100, 100, 150, 300],
            new Quantization([10, 50], [100]).Apply(Make.Profile(-7, 4, 15, 99, 120, 130, 290)).Intensity
        );

    [Fact]
    public void Levels_are_even_in_the_square_root() =>
        AssertClose([0, 1, 4, 4, 9, 16], new LevelQuantization(5).Apply(Make.Profile(0, 1.5, 3, 6, 10, 16)).Intensity);

    [Fact]
    public void Steps_and_boundaries_that_do_not_fit_together_are_refused()
    {
        Assert.Throws<MsToolsException>(() => new Quantization([10, 50]));
        Assert.Throws<MsToolsException>(() => new Quantization([1, 2, 3], [100, 50]));
    }
}
