using CsCheck;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class VectorMathTests
{
    private static readonly Gen<double[]> Values = Gen.Double[-1e3, 1e3].Array[1, 40];

    [Fact]
    public void Each_formula_equals_its_scalar_form() =>
        Values.Holds(values =>
        {
            double[] reversed = [.. values.Reverse()];
            Assert.Equal(
                values.Zip(reversed, (one, other) => one - other),
                Of(values, result => VectorMath.Subtract(values, reversed, result))
            );
            Assert.Equal(
                values.Select(value => (value - 2) / 3),
                Of(values, result => VectorMath.Rescale(values, 2, 3, result))
            );
            Assert.Equal(
                values.Select(value => Math.Max(value + 2, 1)),
                Of(values, result => VectorMath.Raise(values, 2, 1, result))
            );
            Assert.Equal(
                values.Select(value => Math.Abs(value - 2)),
                Of(values, result => VectorMath.Distance(result, 2, result))
            );
            Assert.Equal(
                values.Select(value => Math.Sqrt(Math.Max(value + 2, 0))),
                Of(values, result => VectorMath.Sqrt(values, 2, result))
            );
            Assert.Equal((values.Min(), values.Max()), (VectorMath.Minimum(values), VectorMath.Maximum(values)));
            Assert.Equal(
                values.Count(value => value <= 0),
                VectorMath.CountZeros([.. values.Select(value => Math.Max(value, -0.0))])
            );
        });

    [Fact]
    public void One_value_that_is_not_finite_is_seen_at_any_place() =>
        Values.Holds(values =>
        {
            Assert.True(VectorMath.AreFinite(values));
            foreach (var odd in (double[])[double.NaN, double.PositiveInfinity, double.NegativeInfinity])
            {
                Assert.All(Enumerable.Range(0, values.Length), place =>
                    Assert.False(VectorMath.AreFinite(Of(values, copy => copy[place] = odd)))
                );
            }
        });

    private static double[] Of(double[] values, Action<double[]> change)
    {
        double[] copy = [.. values];
        change(copy);
        return copy;
    }
}
