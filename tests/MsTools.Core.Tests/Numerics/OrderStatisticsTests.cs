using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class OrderStatisticsTests
{
    [Theory]
    [InlineData(4096)]
    [InlineData(8000)]
    [InlineData(15_155)]
    public void Quantiles_of_long_runs_equal_those_by_sorting(int length)
    {
        var random = new Random(length);
        Func<int, double>[] shapes =
        [
            _ => random.NextDouble(),
            _ => random.Next(3),
            index => index,
            index => index % 20 == 0 ? -1 : random.NextDouble(),
        ];
        foreach (var values in shapes.Select(shape => Enumerable.Range(0, length).Select(shape).ToArray()))
        {
            double[] sorted = [.. values.Order()];
            Assert.All([0, 0.01, 0.25, 0.5, 0.99, 1], share =>
            {
                var position = share * (length - 1);
                var lower = sorted[(int)position];
                var expected = lower + (position - (int)position) * (sorted[(int)Math.Ceiling(position)] - lower);
                Assert.Equal(expected, OrderStatistics.Quantile(values, share));
            });
        }
    }
}
