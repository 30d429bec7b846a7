using CsCheck;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class RocTests
{
    [Fact]
    public void Auc_is_the_share_of_pairs_in_the_right_order() =>
        Gen.Select(Gen.Int[0, 6], Gen.Bool)
            .Array[0, 40]
            .Holds(cases =>
            {
                double[] pairs =
                [
                    .. from high in cases
                    where high.Item2
                    from low in cases
                    where !low.Item2
                    select (Math.Sign(high.Item1 - low.Item1) + 1) / 2.0,
                ];

                var auc = Roc.Auc([.. cases.Select(one => (double)one.Item1)], [.. cases.Select(one => one.Item2)]);

                Assert.Equal(pairs.Length == 0 ? -1 : pairs.Average(), auc ?? -1, 1e-12);
            });

    [Fact]
    public void The_curve_has_a_point_for_each_distinct_score()
    {
        var curve = Roc.Curve([0.9, 0.5, 0.5, 0.1], [true, true, false, false]);

        Assert.Equal(
            [(null, 0, 0), (0.9, 0, 0.5), (0.5, 0.5, 1), (0.1, 1, 1)],
            curve.Select(point => (point.Threshold, point.FalsePositiveRate, point.TruePositiveRate))
        );
    }
}
