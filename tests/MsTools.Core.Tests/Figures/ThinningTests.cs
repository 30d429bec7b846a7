using CsCheck;
using MsTools.Core.Simulation;
using MsTools.Core.Steps;
using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Core.Tests.Figures;

public class ThinningTests
{
    [Fact]
    public void Each_point_lies_between_kept_ones_that_are_close_by() =>
        Gen.Select(Gen.Double[-100, 100].Array[50, 600], Gen.Int[4, 40])
            .Holds(given =>
            {
                var (y, points) = given;
                double[] x = [.. y.Select((_, index) => (double)index * index)];

                var line = Thinning.Of(x, y, points);

                var kept = line.X.Zip(line.Y).ToArray();
                Assert.InRange(kept.Length, 2, points + 2);
                Assert.Subset(x.Zip(y).ToHashSet(), kept.ToHashSet());
                Assert.All(x.Zip(y), point =>
                {
                    var near = kept.Where(other => Math.Abs(other.First - point.First) <= x[^1] / (points / 2))
                        .Select(other => other.Second)
                        .ToArray();
                    Assert.InRange(point.Second, near.Min(), near.Max());
                });
            });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_peak_is_lost_among_a_thousand_curves(bool hasPeakList)
    {
        var raw = new Simulator(
            new()
            {
                PointCount = 60_000,
                PeakCount = 400,
                Resolution = 3000,
            }
        ).Make(0);
        var searched = new ValleyPeaks().Apply(raw);

        var line = Curves.Of(hasPeakList ? searched : raw, PlotOptions.Printed, curves: 1000);

        Assert.InRange(searched.Peaks.Count, 200, 1000);
        Assert.InRange(line.X.Length, 1000, 3500);
        Assert.Subset(
            line.X.Zip(line.Y).ToHashSet(),
            searched.Peaks.Select(peak => (peak.Mz, peak.Intensity)).ToHashSet()
        );
    }

    [Fact]
    public void A_small_peak_beside_a_large_one_keeps_its_valley()
    {
        var y = new double[1000];
        (y[500], y[501], y[502]) = (100, 2, 5);

        var line = Thinning.Of(Make.Profile(y).Mz.AsSpan(), y, 2, [501, 503]);

        Assert.Equal([100, 2, 5], line.Y.Where(value => value > 0));
    }

    [Fact]
    public void A_peak_of_one_point_keeps_its_full_shade_in_a_gel()
    {
        var y = new double[200_000];
        y[150_000] = 7;

        var row = Drawn.Of(PlotKind.Gel, Make.Profile(y)).Marks<Raster>().Single().Rows.Single();

        Assert.Equal(255, row.Max());
        Assert.Equal(0.75, (double)Array.IndexOf(row, row.Max()) / row.Length, 0.005);
    }
}
