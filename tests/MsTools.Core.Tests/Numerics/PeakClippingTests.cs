using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class PeakClippingTests
{
    // The lengths leave each possible rest in the last lane, and the longest reach goes through several lanes.
    [Theory]
    [InlineData(1, 0), InlineData(3, 1), InlineData(10, 4), InlineData(401, 200)]
    [InlineData(1002, 60), InlineData(1003, 7), InlineData(4000, 150), InlineData(15_154, 100)]
    public void It_gives_the_bits_of_the_literal_passes(int count, int reach)
    {
        var random = new Random(count);
        double[] values = [.. Enumerable.Range(0, count).Select(_ => 100 * random.NextDouble() - 20)];
        int[] upwards = [.. Enumerable.Range(1, reach)];
        int[][] orders = [upwards, [.. upwards.Reverse()], [.. upwards.Where(k => k % 3 == 0).Reverse()]];
        foreach (var distances in orders)
        {
            var result = new double[count];
            PeakClipping.Run(values, distances, result);
            Assert.Equal(Literal(values, distances), result);
        }
    }

    private static double[] Literal(double[] values, int[] distances)
    {
        var literal = values;
        foreach (var k in distances)
        {
            var before = literal;
            literal = [.. before];
            for (var i = k; i < values.Length - k; i++)
            {
                literal[i] = Math.Min(before[i], (before[i - k] + before[i + k]) / 2);
            }
        }

        return literal;
    }
}
