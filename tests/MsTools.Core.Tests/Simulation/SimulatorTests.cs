using MathNet.Numerics.Statistics;
using MsTools.Core.Simulation;

namespace MsTools.Core.Tests.Simulation;

public class SimulatorTests
{
    [Fact]
    public void The_axis_is_even_in_flight_time()
    {
        var mz = new Simulator(
            new()
            {
                PointCount = 101,
                Minimum = 100,
                Maximum = 400,
            }
        ).Make(0).Mz;

        Assert.All(Enumerable.Range(0, 101), point => Assert.Equal(10 + point / 10.0, Math.Sqrt(mz[point]), 1e-9));
    }

    [Fact]
    public void The_baseline_decays_and_the_noise_falls_with_it()
    {
        var counts = new Simulator(new() { PeakCount = 0, MarkerCount = 0 }).Make(0).Intensity;
        var (low, high) = (counts.Take(300).ToArray(), counts.TakeLast(300).ToArray());

        Assert.True(low.Mean() > 10 * high.Mean());
        Assert.True(low.StandardDeviation() > 3 * high.StandardDeviation());
    }

    [Fact]
    public void Markers_are_where_they_are_reported_and_differ_by_about_the_effect_size()
    {
        var simulator = new Simulator(
            new()
            {
                SampleCount = 2000,
                PeakCount = 0,
                Centroided = true,
                EffectSize = 2,
            }
        );
        var classes = simulator.All().ToLookup(spectrum => spectrum.Class);

        Assert.All(simulator.Markers.Index(), marker =>
        {
            var (a, b) = (
                classes["A"].Select(s => s.Intensity[marker.Index]).ToArray(),
                classes["B"].Select(s => s.Intensity[marker.Index]).ToArray()
            );
            var masses = classes["A"].Select(spectrum => spectrum.Mz[marker.Index]).ToArray();
            // Gain and replicate scatter come on top of the variation between samples.
            Assert.InRange(
                (marker.Index == 0 ? 1 : -1) * (a.Mean() - b.Mean()) / Math.Sqrt((a.Variance() + b.Variance()) / 2),
                1.5,
                2.1
            );
            Assert.Equal(marker.Item, masses.Mean(), 0.2);
            Assert.Equal(200e-6, masses.StandardDeviation() / marker.Item, 20e-6);
        });
    }

    [Fact]
    public void A_later_first_sample_continues_the_same_study()
    {
        var design = new SimulationDesign
        {
            PointCount = 500,
            SampleCount = 3,
            ReplicateCount = 2,
        };

        var (inWhole, alone) = (new Simulator(design).Make(5), new Simulator(design with { FirstSample = 3 }).Make(1));

        Assert.Equal(("A-003-2", "A-003"), (alone.Name, alone.Sample));
        Assert.Equal(inWhole.Intensity, alone.Intensity);
        Assert.NotEqual(alone.Intensity, new Simulator(design with { Seed = 2 }).Make(5).Intensity);
    }
}
