using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class SlidingLoessTests
{
    [Theory]
    [InlineData(1, 30, 0.0)]
    [InlineData(2, 300, 0.0)]
    [InlineData(3, 1500, 0.0)]
    [InlineData(4, 200, 0.004)]
    [InlineData(5, 700, 0.002)]
    public void It_equals_a_weighted_line_at_each_point(int seed, int neighbours, double shareOfGaps)
    {
        var random = new Random(seed);
        var x = new double[1500];
        for (var i = 1; i < x.Length; i++)
        {
            x[i] = x[i - 1] + (random.NextDouble() < shareOfGaps ? 900 : random.Next(4) * (0.3 + i / 2000.0));
        }

        var y = Array.ConvertAll(x, at => 100 * Math.Sin(at / 90) + 20 * random.NextDouble());
        var fit = new double[x.Length];
        new SlidingLoess(x, y, neighbours).Fit(fit);

        Assert.All(x.Index(), point => Assert.Equal(Literal(x, y, point.Item, neighbours), fit[point.Index], 1e-8));
    }

    private static double Literal(double[] x, double[] y, double centre, int neighbours)
    {
        var radius = x.Select(at => Math.Abs(at - centre)).Order().ElementAt(neighbours - 1);
        var line = default(LineFit);
        foreach (var (at, value) in x.Zip(y).Where(point => Math.Abs(point.First - centre) < radius))
        {
            line.Add(at, value, Math.Pow(1 - Math.Pow(Math.Abs(at - centre) / radius, 3), 3));
        }

        return line.At(centre);
    }
}
