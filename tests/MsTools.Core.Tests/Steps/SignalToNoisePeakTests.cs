using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class SignalToNoisePeakTests
{
    [Fact]
    public void The_noise_is_the_check_value() =>
        Assert.Equal(2.9652, new SignalToNoisePeaks(1, 2).Apply(Nine).Noise!.Value, 1e-9);

    [Theory, InlineData(0), InlineData(2)]
    public void The_peaks_are_those_of_the_literal_definition(double least) =>
        WithHalfWindow()
            .Holds(given =>
            {
                var (values, half) = (given.Values, 1 + given.Half / 8);
                var median = Median(values);
                var noise = 1.4826 * Median(values.Select(value => Math.Abs(value - median)));
                double At(int i) => i >= 0 && i < values.Length ? values[i] : 0;
                var literal = Enumerable
                    .Range(0, values.Length)
                    .Where(i =>
                        values[i] > least * noise
                        && Enumerable.Range(1, half).All(k => values[i] > At(i - k) && values[i] >= At(i + k))
                    );

                Assert.Equal(
                    literal.Select(i => i + 1.0),
                    new SignalToNoisePeaks(half, least).Apply(Make.Profile(values)).Peaks.Select(peak => peak.Mz)
                );
            });

    [Fact]
    public void Local_noise_finds_a_small_peak_in_a_quiet_stretch_and_none_in_a_loud_one()
    {
        var quiet = Gaussians(8000, width: 8, noise: 1, (1000, 400), (5000, 400), (7000, 12));
        var spectrum = quiet.WithIntensity(quiet.Intensity.Select((value, i) => value * Math.Pow(30, 1 - i / 8000.0)));

        AssertClose(
            [1000, 5000, 7000],
            new SignalToNoisePeaks(NoiseMethod: NoiseMethod.Local).Apply(spectrum).Peaks.Select(peak => peak.Mz),
            2
        );
        Assert.DoesNotContain(new SignalToNoisePeaks().Apply(spectrum).Peaks, peak => peak.Mz > 6000);
    }
}
