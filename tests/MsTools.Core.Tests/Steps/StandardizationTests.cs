using CsCheck;
using MsTools.Core.Numerics;
using MsTools.Core.Steps;

namespace MsTools.Core.Tests.Steps;

public class StandardizationTests
{
    [Fact]
    public void The_fast_method_equals_the_definition() =>
        Gen.Select(Gen.Double[-50, 50].Array[1, 200], Gen.Int[2, 250])
            .Holds(test => AssertMatches(test.Item1, test.Item2));

    [Fact]
    public void Equal_intensities_are_pooled_as_in_the_definition() =>
        Gen.Select(Gen.Int[0, 4].Select(value => (double)value).Array[1, 200], Gen.Int[2, 40])
            .Holds(test => AssertMatches(test.Item1, test.Item2));

    [Theory]
    [InlineData(2_500_000, 30)]
    [InlineData(2_500_000, 1_000_000)]
    [InlineData(60_000, 3_000)]
    public void Long_spectra_and_wide_windows_neither_overflow_nor_show_their_blocks(int points, int halfWindow)
    {
        var random = new SeededRandom(points);
        double[] intensity =
        [
            .. Enumerable.Range(0, points).Select(i => Math.Round(i / 5000.0 + 20 * random.NextGaussian())),
        ];

        var actual = new Standardization(halfWindow).Apply(Make.Profile(intensity)).Intensity;

        Assert.All([0, 16_383, 16_384, 23_999, 24_000, points / 2, points - 1], i =>
            Assert.Equal(Literal(intensity, halfWindow, i), actual[i], 1e-9)
        );
    }

    [Fact]
    public void Standardizing_ignores_offset_and_scale() =>
        Gen.Int[0, 1000]
            .Array[50, 100]
            .Holds(counts =>
            {
                var step = new Standardization(20);
                var plain = step.Apply(Make.Profile([.. counts.Select(count => (double)count)]));
                var moved = step.Apply(Make.Profile([.. counts.Select(count => 3.5 * count - 700)]));
                Assert.Equal(plain.Intensity, moved.Intensity, (one, other) =>
                    Math.Abs(one - other) <= 1e-9 * (1 + Math.Abs(one))
                );
            });

    [Theory]
    [InlineData(0)]
    [InlineData(7.5)]
    public void A_flat_spectrum_becomes_zero(double level) =>
        Assert.Equal(
            new double[40],
            new Standardization().Apply(Make.Profile([.. Enumerable.Repeat(level, 40)])).Intensity
        );

    [Fact]
    public void A_spectrum_without_points_stays_so() =>
        Assert.Empty(new Standardization().Apply(Make.Profile()).Intensity);

    [Fact]
    public void A_peak_list_is_refused() =>
        Assert.Contains(
            "peak list",
            Assert.Throws<MsToolsException>(() => new Standardization().Apply(Make.PeakList((1, 2)))).Message
        );

    private static void AssertMatches(double[] intensity, int halfWindow) =>
        Assert.Equal(
            intensity.Select((_, i) => Literal(intensity, halfWindow, i)),
            new Standardization(halfWindow).Apply(Make.Profile(intensity)).Intensity,
            (expected, actual) => Math.Abs(expected - actual) <= 1e-9 * (1 + Math.Abs(expected))
        );

    private static double Literal(double[] intensity, int h, int i)
    {
        var weights = new SortedDictionary<double, long>();
        for (var j = Math.Max(0, i - h + 1); j < Math.Min(intensity.Length, i + h); j++)
        {
            weights[intensity[j]] = weights.GetValueOrDefault(intensity[j]) + (long)h * h - (long)(i - j) * (i - j);
        }

        var (total, sum) = (weights.Values.Sum(), 0L);
        var shares = weights.Select(entry => (Value: entry.Key, Share: (double)(sum += entry.Value) / total)).ToList();
        double Quantile(double alpha)
        {
            var k = shares.FindIndex(entry => entry.Share >= alpha);
            return k == 0
                ? shares[0].Value
                : shares[k - 1].Value
                    + (alpha - shares[k - 1].Share)
                        / (shares[k].Share - shares[k - 1].Share)
                        * (shares[k].Value - shares[k - 1].Value);
        }

        var spread = Quantile(0.75) - Quantile(0.25);
        return spread == 0 ? 0 : (intensity[i] - Quantile(0.5)) / spread;
    }
}
