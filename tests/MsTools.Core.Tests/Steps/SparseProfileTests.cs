using MathNet.Numerics.Distributions;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Tests.Steps;

/// <summary>Profiles that are mostly zeros, with or without those points.</summary>
public class SparseProfileTests
{
    private static readonly double[] Masses = [2400, 3300, 4100, 4500, 5900, 7000, 8800];
    private static readonly double[] Axis =
    [
        .. Enumerable.Range(0, 5000).Select(point => Math.Pow(45 + 0.011 * point, 2)),
    ];

    private static readonly IStep[][] Chains =
    [
        [],
        [new SnipBaseline()],
        [new Transformation(), new SavitzkyGolay(), new SnipBaseline(), new Normalization()],
    ];

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Bare_peak_shapes_are_found_once_each(bool areCounts, bool keepsZeros)
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            var points = Axis.Select(mz => (Mz: mz, Value: areCounts ? Count(random, Shape(mz, 800)) : Shape(mz, 800)))
                .Where(point => keepsZeros || point.Value >= 1)
                .ToList();
            var spectrum = new Spectrum("s", points.Select(point => point.Mz), points.Select(point => point.Value));

            Assert.All(PeaksByEveryRoute(spectrum), peaks => AssertAtMasses(peaks, within: 5));
        }
    }

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0.6, 0)]
    [InlineData(0.2, 9)]
    public void Counting_noise_has_hardly_a_peak_whatever_steps_came_first(double floor, double start)
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            var blank = new Spectrum(
                "s",
                Axis,
                Axis.Select(mz => Count(random, floor + start * Math.Exp((Axis[0] - mz) / 700)))
            );

            Assert.All(PeaksByEveryRoute(blank), peaks => Assert.InRange(peaks.Count, 0, 3));
        }
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    [InlineData(0.15)]
    public void Stray_ions_of_several_counts_each_are_no_signal(double ionsInPoint)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            var blank = new Spectrum("s", Axis, Axis.Select(_ => Pulses(random, ionsInPoint)));
            var weak = new Spectrum("s", Axis, Axis.Select(mz => Pulses(random, ionsInPoint + Shape(mz, 15))));

            Assert.All(PeaksByEveryRoute(blank), peaks => Assert.InRange(peaks.Count, 0, 3));
            Assert.True(RawView.IsBlank(blank));
            Assert.False(RawView.IsBlank(weak));
        }
    }

    [Fact]
    public void Weak_peaks_among_sparse_counts_are_kept()
    {
        var random = new Random(1);
        var weak = new Spectrum("s", Axis, Axis.Select(mz => Count(random, 0.3 + Shape(mz, 15))));

        AssertAtMasses(Run(StepCatalog.RecipeOf([.. Chains[2], new ValleyPeaks()]).Steps, weak).Peaks, within: 10);
    }

    [Fact]
    public void A_recipe_of_the_first_version_keeps_its_answers()
    {
        var random = new Random(1);
        var blank = new Spectrum("s", Axis, Axis.Select(_ => Count(random, 0.3)));
        var saved = SavedJson.Text(StepCatalog.RecipeOf(new ValleyPeaks())).Replace("\"version\":2", "\"version\":1");

        var peaks = Run(SavedJson.Parse<Recipe>(System.Text.Encoding.UTF8.GetBytes(saved)).Steps, blank).Peaks;

        Assert.NotEqual(Run(StepCatalog.RecipeOf(new ValleyPeaks()).Steps, blank).Peaks, peaks);
        Assert.Equal(new ValleyPeaks().Apply(blank).Peaks, peaks);
    }

    [Fact]
    public void Ranges_that_were_cut_out_of_a_baseline_get_no_zeros()
    {
        var kept = Array.FindAll(Axis, mz => (int)(mz / 1000) % 2 == 0);
        var cut = new Spectrum("s", kept, kept.Select(mz => 100 + Shape(mz, 800)));

        Assert.Equal(cut.PointCount, Run(StepCatalog.RecipeOf(new SnipBaseline()).Steps, cut).PointCount);
    }

    [Fact]
    public void The_width_is_that_at_half_height_above_the_baseline()
    {
        var spectrum = new Spectrum("s", Axis, Axis.Select(mz => 300 + Shape(mz, 800)));

        var rows = PeakRows.Of(spectrum).ToList();

        Assert.Equal(Masses.Length, rows.Count);
        Assert.All(rows, row => Assert.InRange(row.Width!.Value / (2.3548 * 0.001 * row.Mz), 0.95, 1.05));
    }

    private static double Shape(double mz, double height) =>
        Masses.Sum(mass => height * Math.Exp(-0.5 * Math.Pow((mz - mass) / (0.001 * mass), 2)));

    private static double Count(Random random, double mean) => mean > 1e-9 ? Poisson.Sample(random, mean) : 0;

    // An ion gives three counts on average, as on a microflex.
    private static double Pulses(Random random, double ions) =>
        Enumerable.Range(0, (int)Count(random, ions)).Sum(_ => Geometric.Sample(random, 1.0 / 3));

    private static Spectrum Run(ValueList<RecipeStep> steps, Spectrum spectrum)
    {
        var outcome = RecipeRunner.Apply(steps.AsSpan(), spectrum);
        Assert.Null(outcome.Reason);
        return outcome.Spectrum;
    }

    private static IEnumerable<ValueList<Peak>> PeaksByEveryRoute(Spectrum spectrum) =>
        from chain in Chains
        from method in new IStep[] { new ValleyPeaks(), new SignalToNoisePeaks() }
        select Run(StepCatalog.RecipeOf([.. chain, method]).Steps, spectrum).Peaks;

    private static void AssertAtMasses(ValueList<Peak> peaks, double within)
    {
        Assert.Equal(Masses.Length, peaks.Count);
        Assert.All(peaks.Zip(Masses), pair => Assert.InRange(pair.First.Mz - pair.Second, -within, within));
    }
}
