using CsCheck;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Learning;

public class RankSorterTests
{
    [Fact]
    public void It_orders_the_draws_as_a_stable_sort_does()
    {
        const int Rows = 300;
        var sorter = new RankSorter(Rows);
        Gen.Select(Gen.Int, Gen.Int[0, Rows], Property.OneOf(3, 4, 5, 256, 257, 20_000, RankedColumns.MostLevels))
            .Holds(
                each =>
                {
                    var (seed, count, levels) = each;
                    var random = new SeededRandom(seed);
                    ushort[] ranks = [.. Enumerable.Range(0, Rows).Select(_ => (ushort)random.Next(levels))];
                    ranks[0] = (ushort)(levels - 1);
                    Draw[] draws = [.. Enumerable.Range(0, count).Select(row => new Draw(row, row, 1 + row % 5))];

                    var sorted = sorter.Sort(draws, ranks, levels).ToArray();

                    Assert.Equal(
                        draws
                            .OrderBy(draw => ranks[draw.Row])
                            .Select(draw => ((int)ranks[draw.Row], draw.Label, draw.Weight)),
                        sorted.Select(draw => (draw.Row, draw.Label, draw.Weight))
                    );
                },
                count: 500
            );
    }
}
