using MathNet.Numerics.Distributions;
using MsTools.Core.Discovery;
using MsTools.Core.Tests.Validating;
using Xunit.Abstractions;

namespace MsTools.Core.Tests.Discovery;

public class BiomarkerLevelTests(ITestOutputHelper output)
{
    private static readonly WorkContext Work = WorkContext.Default.Nested();

    // Of 200 studies, a level of 5% gives more than 16 once in forty runs.
    [Theory]
    [InlineData(BiomarkerTest.Student, null)]
    [InlineData(BiomarkerTest.Welch, null)]
    [InlineData(BiomarkerTest.Rank, null)]
    [InlineData(BiomarkerTest.Student, 0.05)]
    public void Noise_of_mostly_zeros_yields_a_marker_in_one_study_of_twenty(BiomarkerTest test, double? rate)
    {
        var search = new BiomarkerSearch(FalseDiscoveryRate: rate, Test: test);
        var found = WorkContext.Default.Map("", 200, seed => search.Find(Sparse(seed, planted: 0), Work).Length > 0);

        output.WriteLine($"{test} {rate}: {found.Count(any => any)} of 200");
        Assert.InRange(found.Count(any => any), 0, 16);
    }

    [Theory]
    [InlineData(BiomarkerTest.Student)]
    [InlineData(BiomarkerTest.Welch)]
    [InlineData(BiomarkerTest.Rank)]
    public void A_planted_marker_is_still_found(BiomarkerTest test)
    {
        var found = WorkContext.Default.Map("", 40, seed =>
            new BiomarkerSearch(Test: test).Find(Sparse(seed, planted: 4), Work).Any(marker => marker.Mz == 2000)
        );

        output.WriteLine($"{test}: {found.Count(any => any)} of 40");
        Assert.InRange(found.Count(any => any), 36, 40);
    }

    [Fact]
    public void Three_samples_a_class_can_show_a_strong_marker() =>
        Assert.Equal(
            2000,
            Assert.Single(new BiomarkerSearch().Find(Studies.Noise(1, [3, 3], 20, effect: 60), Work)).Mz
        );

    // The P-values are those of R's t.test and wilcox.test, and of lm(value ~ class + day).
    [Theory]
    [InlineData(BiomarkerTest.Student, null, 0.0144536894)]
    [InlineData(BiomarkerTest.Welch, null, 0.0423263847)]
    [InlineData(BiomarkerTest.Rank, null, 0.0176767677)]
    [InlineData(BiomarkerTest.Student, "day", 0.0052921470)]
    public void The_tests_agree_with_R(BiomarkerTest test, string? block, double expected)
    {
        double[] values = [12.1, 9.4, 15.3, 11.8, 18.2, 8.1, 9.9, 7.2, 10.4, 8.8, 11.5, 6.9];
        var next = 0;
        var table = ByDay(Studies.Of([5, 7], 1, (_, _) => values[next++]), row => row % 2);

        var marker = Assert.Single(new BiomarkerSearch(Alpha: 1, Test: test, Block: block).Find(table, Work));

        Assert.Equal(expected, marker.PValue, 8);
        Assert.Equal(
            block is null ? values[..5].Average() / values[5..].Average() : 1.4093082563,
            marker.FoldChange!.Value,
            8
        );
    }

    [Theory]
    [InlineData(BiomarkerTest.Student)]
    [InlineData(BiomarkerTest.Welch)]
    [InlineData(BiomarkerTest.Rank)]
    public void Blocks_remove_the_marker_of_a_day_and_uncover_the_true_one(BiomarkerTest test)
    {
        // Most of class a were measured on the first day. The day moves the first two features, and the class the
        // second.
        static int DayOf(int row) => row is < 24 or >= 54 ? 0 : 1;
        var random = new Random(1);
        var cell = 0;
        var table = ByDay(
            Studies.Of([30, 30], 20, (label, column) =>
                Normal.Sample(
                    random,
                    50 + (column < 2 ? 8 : 0) * DayOf(cell++ / 20) - (column == 1 ? 4.8 * label : 0),
                    1
                )
            ),
            DayOf
        );

        var plain = new BiomarkerSearch(Test: test).Find(table, Work);
        var blocked = new BiomarkerSearch(Test: test, Block: "day").Find(table, Work);

        Assert.Equal(2000, Assert.Single(plain).Mz);
        Assert.Contains(plain[0].Warnings, warning => warning.Contains("-Block 'day'"));
        Assert.Equal((2010, "a"), (Assert.Single(blocked).Mz, blocked[0].Class));
    }

    [Fact]
    public void Blocks_that_are_the_classes_are_refused() =>
        Assert.Contains(
            "cannot be told from the block",
            Assert
                .Throws<MsToolsException>(() =>
                    new BiomarkerSearch(Block: "day").Find(ByDay(Studies.Noise(1, [5, 5], 3), row => row / 5), Work)
                )
                .Message
        );

    private static FeatureTable ByDay(FeatureTable table, Func<int, int> dayOf) =>
        table with
        {
            Rows =
            [
                .. table.Rows.Select(
                    (row, index) => row with { Metadata = row.Metadata.With("day", $"{dayOf(index)}") }
                ),
            ],
        };

    private static FeatureTable Sparse(int seed, double planted)
    {
        var random = new Random(seed);
        return Studies.Of([10, 50], 150, (label, column) => label == 0 && column == 0 && planted > 0
                ? LogNormal.Sample(random, Math.Log(planted), 0.2)
            : random.NextDouble() < 0.6 ? 0
            : LogNormal.Sample(random, 0, 0.5));
    }
}
