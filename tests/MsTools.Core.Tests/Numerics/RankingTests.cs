using CsCheck;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class RankingTests
{
    // Besides ordinary numbers: ties, both zeros, and values that are equal, zero or infinite as 32-bit floats.
    private static readonly Gen<double> Value = Gen.OneOf(
        Gen.Double[-1e3, 1e3],
        Gen.Int[-3, 3].Select(whole => (double)whole),
        Gen.Int[-20, 20].Select(step => 1 + step * 1e-13),
        Property.OneOf(-0.0, 1e-300, -1e-300, 1e300, 2e300, -1e300, -2e300)
    );

    [Fact]
    public void Ranks_index_the_sorted_distinct_values() =>
        Value
            .Array[0, 300]
            .Holds(values =>
            {
                var (ranks, distinct) = (new int[values.Length], new double[values.Length]);

                var count = Ranking.Rank(values, ranks, distinct);

                Assert.Equal(values.Distinct().Order(), distinct[..count]);
                Assert.Equal(values, ranks.Select(rank => distinct[rank]));
            });
}
