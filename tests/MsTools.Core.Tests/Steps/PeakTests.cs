using MsTools.Core.Numerics;
using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class PeakTests
{
    [Theory, InlineData(3), InlineData(12), InlineData(60)]
    public void The_peak_width_is_found_at_any_sampling_and_on_a_baseline(int width) =>
        Assert.InRange(
            PeakWidth.Of(Comb(width).Plus(mz => 300 * Math.Exp(-mz / (100 * width))).Intensity.AsSpan()) / width,
            0.85,
            1.15
        );

    [Fact]
    public void One_spike_does_not_set_the_peak_width() =>
        Assert.InRange(PeakWidth.Of(Comb(12).Plus(mz => mz == 700 ? 300 : 0).Intensity.AsSpan()), 10, 14);

    [Theory, InlineData(0), InlineData(1)]
    public void Local_noise_is_the_standard_deviation_whether_or_not_it_was_smoothed(int halfWindow)
    {
        var noise = Gaussians(20_000, width: 1, noise: 3);
        var spectrum = halfWindow == 0 ? noise : new MovingAverage(halfWindow).Apply(noise);

        Assert.InRange(
            LocalNoise.Of(spectrum.Intensity.AsSpan(), 12).Typical * Math.Sqrt(2 * halfWindow + 1),
            2.5,
            3.3
        );
    }

    [Fact]
    public void Crowded_peaks_are_not_taken_for_noise()
    {
        var crowded = Gaussians(
            8000,
            width: 6,
            noise: 1,
            [.. Enumerable.Range(1, 200).Select(i => (15.0 * i, 30.0 + (i * 7 % 40)))]
        );

        Assert.Equal(200, new ValleyPeaks().Apply(crowded).Peaks.Count(peak => peak.Mz < 3005));
    }

    [Theory, InlineData(3), InlineData(12), InlineData(60)]
    public void The_valley_method_finds_each_peak_and_few_others_at_any_sampling(int width)
    {
        var peaks = new ValleyPeaks().Apply(Comb(width)).Peaks;

        AssertClose(
            Enumerable.Range(1, 10).Select(i => 30.0 * width * i),
            peaks.Where(peak => peak.Intensity > 20).Select(peak => peak.Mz),
            Math.Max(1, width / 6.0)
        );
        Assert.InRange(peaks.Count, 10, 18);
    }

    [Fact]
    public void Valley_depth_is_the_height_over_the_higher_bound()
    {
        var spectrum = Make.Profile(1, 0, 4, 10, 6, 7, 2, 3);
        var peaks = new ValleyPeaks(HalfWindow: 0, ValleyDepth: 1).Apply(spectrum).Peaks;

        Assert.Equal(
            [(2, 4, 5, 4), (5, 6, 7, 1)],
            peaks.Select(peak => (peak.LowerMz, peak.Mz, peak.UpperMz, peak.ValleyDepth))
        );
        Assert.Equal([17, 11], peaks.Select(peak => peak.Area));
        Assert.Single(new ValleyPeaks(HalfWindow: 0, ValleyDepth: 1.5).Apply(spectrum).Peaks);
    }

    [Fact]
    public void A_clipped_peak_lies_in_the_middle_of_its_flat_top() =>
        Assert.Equal(5, Assert.Single(new ValleyPeaks().Apply(Make.Profile(0, 3, 9, 9, 9, 9, 9, 3, 0)).Peaks).Mz);

    [Fact]
    public void Shot_noise_neither_splits_a_high_peak_nor_moves_it()
    {
        var (clean, random) = (
            Gaussians(12_000, width: 60, noise: 0, [.. Enumerable.Range(1, 10).Select(i => (1000.0 * i, 900.0))]),
            new SeededRandom(1)
        );
        var counted = clean.WithIntensity(
            clean.Intensity.Select(value => value + Math.Sqrt(1 + 4 * value) * random.NextGaussian())
        );

        var high = new ValleyPeaks()
            .Apply(new SavitzkyGolay().Apply(counted))
            .Peaks.Where(peak => peak.Intensity > 100);

        AssertClose(Enumerable.Range(1, 10).Select(i => 1000.0 * i), high.Select(peak => peak.Mz), 6);
    }

    [Fact]
    public void Valley_peaks_ignore_offset_and_scale()
    {
        var moved = Comb(12).WithIntensity(Comb(12).Intensity.Select(value => (value + 64) / 1024 / 1024));

        Assert.Equal(
            new ValleyPeaks().Apply(Comb(12)).Peaks.Select(peak => peak.Mz),
            new ValleyPeaks().Apply(moved).Peaks.Select(peak => peak.Mz)
        );
    }

    [Fact]
    public void After_denoising_each_island_is_a_peak()
    {
        var denoised = new NoiseThreshold().Apply(Comb(12));

        AssertClose(
            Enumerable.Range(1, 10).Select(i => 360.0 * i),
            new ValleyPeaks().Apply(denoised).Peaks.Select(peak => peak.Mz),
            2
        );
    }

    [Fact]
    public void The_shape_method_drops_a_peak_whose_area_is_small_beside_the_largest()
    {
        var spectrum = Gaussians(6000, width: 8, noise: 0.5, (3000, 100), (3500, 10), (4000, 50));
        IEnumerable<double> Found(double ratio) =>
            new ShapePeaks(40, 2, 5, MinimumIntensity: 2, AreaRatio: ratio)
                .Apply(spectrum)
                .Peaks.Select(peak => peak.Mz);

        AssertClose([3000, 4000], Found(0.2), 1);
        AssertClose([3000, 3500, 4000], Found(0.05), 1);
    }

    [Fact]
    public void The_shape_method_reports_the_smoothed_height()
    {
        var spectrum = Gaussians(6000, width: 8, noise: 0, (3000, 100));

        Assert.Equal(
            spectrum.Intensity.Skip(2994).Take(11).Average(),
            Assert.Single(new ShapePeaks(40, 2, 5).Apply(spectrum).Peaks).Intensity,
            1e-9
        );
    }

    [Fact]
    public void The_super_smoother_gives_the_values_of_R()
    {
        double[] x = [.. Enumerable.Range(1, 60).Select(i => Math.Pow(i, 1.5))],
            y = [.. Enumerable.Range(1, 60).Select(i => (i * i * 7 % 23) + (i / 2.0))];

        AssertClose(
            [8.7035495, 21.3030533, 21.9681210, 33.0183474, 35.7582659],
            SuperSmoother.Smooth(x, y).Where((_, i) => i % 12 == 0),
            1e-6
        );
    }

    [Theory, InlineData(20_000), InlineData(200_000)]
    public void On_a_long_axis_the_default_depth_rises_and_leaves_out_most_false_peaks(int points)
    {
        var noise = Gaussians(points, width: 1, noise: 1);

        Assert.InRange(
            new ValleyPeaks().Apply(noise).Peaks.Count,
            0,
            new ValleyPeaks(SignalToNoise: 6).Apply(noise).Peaks.Count / 2
        );
    }

    [Fact]
    public void Smoothing_does_not_hide_the_noise_between_very_narrow_peaks()
    {
        var narrow = Gaussians(
            20_000,
            width: 1.5,
            noise: 1,
            [.. Enumerable.Range(1, 30).Select(i => (600.0 * i, 100.0))]
        );

        Assert.InRange(new ValleyPeaks().Apply(new SavitzkyGolay(HalfWindow: 2).Apply(narrow)).Peaks.Count, 30, 60);
    }

    [Fact]
    public void A_peak_that_binning_puts_between_two_points_keeps_the_higher()
    {
        var found = new ValleyPeaks().Apply(Make.Profile(0, 0, 0, 1, 9, 1, 0, 0, 0));

        Assert.Equal(9, Assert.Single(new Binning(1).Apply(found).Peaks).Intensity);
    }

    private static Spectrum Comb(int width) =>
        Gaussians(
            330 * width,
            width,
            noise: 1,
            [.. Enumerable.Range(1, 10).Select(i => (30.0 * width * i, 40.0 + (10 * i)))]
        );
}
