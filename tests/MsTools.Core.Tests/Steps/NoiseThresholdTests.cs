using MsTools.Core.Steps;

namespace MsTools.Core.Tests.Steps;

public class NoiseThresholdTests
{
    [Fact]
    public void A_hard_threshold_keeps_what_reaches_the_cutoff()
    {
        var denoised = new NoiseThreshold(Sigma: 3).Apply(Make.Profile(-2, 5.9, 6, -2, 10));

        Assert.Equal([0, 0, 6, 0, 10], denoised.Intensity);
        Assert.Equal(2, denoised.Noise);
    }

    [Fact]
    public void A_soft_threshold_subtracts_the_cutoff() =>
        Assert.Equal(
            [0, 0, 0, 0, 4],
            new NoiseThreshold(3, Soft: true).Apply(Make.Profile(-2, 5.9, 6, -2, 10)).Intensity
        );

    [Fact]
    public void An_all_zero_spectrum_has_no_noise() =>
        Assert.Equal(0, new NoiseThreshold().Apply(Make.Profile(0, 0, 0)).Noise);

    [Fact]
    public void Without_a_negative_value_the_error_names_the_missing_step() =>
        Assert.Contains(
            "ConvertTo-StandardizedSpectrum",
            Assert.Throws<MsToolsException>(() => new NoiseThreshold().Apply(Make.Profile(1, 2))).Message
        );

    [Fact]
    public void A_peak_list_is_refused_as_such() =>
        Assert.Contains(
            "needs a profile",
            Assert.Throws<MsToolsException>(() => new NoiseThreshold().Apply(Make.PeakList((5, 1)))).Message
        );
}
