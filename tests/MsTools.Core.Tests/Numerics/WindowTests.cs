using CsCheck;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class WindowTests
{
    // Few levels give many ties, and many give few.
    private static readonly Gen<double[]> Values = Property
        .OneOf(3, 12, 10_000)
        .SelectMany(levels => Gen.Int[-1, levels].Select(level => level / 7.0).Array[1, 400]);

    [Fact]
    public void A_maximum_is_the_first_highest_point_of_its_window_and_above_the_floor() =>
        Gen.Select(Values, Gen.Int[0, 40], Property.OneOf(0, 1 / 7.0, 1000))
            .Holds(
                each =>
                {
                    var (values, half, floor) = each;
                    var literal = Enumerable
                        .Range(0, values.Length)
                        .Where(point =>
                            values[point] > floor
                            && values[Math.Max(0, point - half)..point].All(before => before < values[point])
                            && values.Skip(point).Take(half + 1).All(after => after <= values[point])
                        );
                    Assert.Equal(literal, WindowMaxima.Above(floor, values, half));
                },
                count: 1000
            );

    [Fact]
    public void A_weighted_sum_has_the_bits_of_the_literal_one() =>
        Gen.Select(Values, Gen.Int[0, 12])
            .Holds(each =>
            {
                var values = each.Item1;
                var half = Math.Min(each.Item2, (values.Length - 1) / 2);
                double[] weights = [.. Enumerable.Range(1, 2 * half + 1).Select(place => 1.0 / place)];
                var literal = new double[values.Length];
                for (var point = half; point < values.Length - half; point++)
                {
                    literal[point] = weights.Select((weight, place) => weight * values[point - half + place]).Sum();
                }

                var result = new double[values.Length];
                MovingWindow.Convolve(values, weights, result);

                Assert.Equal(literal, result);
            });
}
