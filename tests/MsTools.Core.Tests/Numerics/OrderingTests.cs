using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class OrderingTests
{
    [Fact]
    public void The_first_of_two_rising_runs_take_few_comparisons_and_keep_their_order()
    {
        var comparisons = 0;
        var counting = Comparer<int>.Create(
            (one, other) =>
            {
                comparisons++;
                return one.CompareTo(other);
            }
        );

        var leading = Enumerable.Range(0, 20_000).OrderBy(row => row % 10_000, counting).Leading(1000).ToList();

        Assert.Equal(Enumerable.Range(0, 500).SelectMany(rank => new[] { rank, 10_000 + rank }), leading);
        Assert.InRange(comparisons, 20_000, 100 * 20_000);
    }
}
