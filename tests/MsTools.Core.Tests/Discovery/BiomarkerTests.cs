using MsTools.Core.Discovery;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Discovery;

public class BiomarkerTests
{
    private static readonly BiomarkerSearch EveryColumn = new(Region: MassTolerance.Parse("0.1Da"));

    [Fact]
    public void The_figures_agree_with_scipy()
    {
        var table = Tables.Of([
            ("a", [1, 5, 3]),
            ("a", [2, 6, 3]),
            ("a", [4, 4, 3]),
            ("b", [7, 5, 3]),
            ("b", [9, 3, 3]),
            ("b", [10, 4.5, 3]),
            ("b", [3, 2, 3]),
        ]);

        var found = (EveryColumn with { Alpha = 1 })
            .Find(table, WorkContext.Default)
            .OrderBy(marker => marker.Name)
            .ToArray();

        Assert.Equal([("f0", "b"), ("f1", "a")], found.Select(marker => (marker.Name, marker.Class)));
        Assert.Equal(0.055154713618490836, found[0].PValue, 1e-10);
        Assert.Equal(0.2062455150512885, found[1].PValue, 1e-10);
        Assert.Equal([2 * found[0].PValue, found[1].PValue], found.Select(marker => marker.FalseDiscoveryRate));
        Assert.Equal((7.25 - 7.0 / 3) / 10, found[0].Delta, 1e-12);
        Assert.Equal(11.0 / 12, found[0].Auc, 1e-12);
        Assert.Equal(7.25, found[0].ClassMeans["b"], 1e-12);
    }

    [Fact]
    public void Replicates_count_as_one_sample()
    {
        var table = Tables.Gaussian(2, 15, 6, shift: 3);
        FeatureRow Replicate(FeatureRow row, int error) =>
            row with
            {
                Sample = row.Name,
                Values = Series.From(row.Values.Select(value => value + error)),
            };
        var tripled = table with
        {
            Rows = [.. table.Rows.SelectMany(row => Enumerable.Range(-1, 3).Select(error => Replicate(row, error)))],
        };

        Assert.Equal(
            Math.Log(EveryColumn.Find(table, WorkContext.Default)[0].PValue),
            Math.Log(EveryColumn.Find(tripled, WorkContext.Default)[0].PValue),
            1e-8
        );
    }

    [Fact]
    public void Each_of_several_classes_is_tested_against_the_rest() =>
        Assert.Equal(
            [("c0", "f0"), ("c1", "f1"), ("c2", "f2")],
            EveryColumn
                .Find(Tables.Gaussian(3, 20, 30, shift: 8), WorkContext.Default)
                .Where(marker => marker.IsChosen)
                .Select(marker => (marker.Class, marker.Name))
                .Order()
        );

    [Fact]
    public void A_region_has_one_candidate() =>
        Assert.Single(
            new BiomarkerSearch(Region: MassTolerance.Parse("2Da")).Find(
                Tables.Gaussian(2, 30, 10, shift: 3),
                WorkContext.Default
            )
        );

    [Fact]
    public void A_difference_too_small_to_measure_is_no_marker() =>
        Assert.Empty(
            (EveryColumn with { MinimumDelta = 0.9 }).Find(Tables.Gaussian(2, 30, 10, shift: 3), WorkContext.Default)
        );

    [Fact]
    public void A_difference_on_a_flank_is_reported_at_the_top_of_its_peak()
    {
        var random = new SeededRandom(1);
        Spectrum Draw(int number) =>
            Make.Profile([
                    .. Enumerable
                        .Range(1, 400)
                        .Select(mz =>
                            100 * Math.Exp(-Math.Pow(mz - 200, 2) / 50)
                            + (mz == 206 ? 5 * (number % 2) : 0)
                            + 0.5 * random.NextGaussian()
                        ),
                ])
                .WithClass($"c{number % 2}");

        var marker = new BiomarkerSearch().Find([.. Enumerable.Range(0, 40).Select(Draw)], WorkContext.Default)[0];

        Assert.Equal((200, 206), (marker.Mz, marker.FeatureMz));
    }

    [Theory]
    [InlineData(0, 214)]
    [InlineData(12, 213)]
    public void A_marker_is_not_moved_to_a_peak_that_differs_the_other_way(double ownPeak, double expected)
    {
        var random = new SeededRandom(1);
        static double Peak(int mz, int centre, double spread) => Math.Exp(-Math.Pow(mz - centre, 2) / spread);
        Spectrum Draw(int number) =>
            Make.Profile([
                    .. Enumerable
                        .Range(1, 400)
                        .Select(mz =>
                            (number % 2 == 0 ? 120 : 100) * Peak(mz, 200, 70)
                            + number % 2 * (ownPeak * Peak(mz, 213, 2) + (mz == 214 ? 3 : 0))
                            + (mz == 214 ? 0.01 : 1) * random.NextGaussian()
                        ),
                ])
                .WithClass($"c{number % 2}");

        var marker = new BiomarkerSearch().Find([.. Enumerable.Range(0, 40).Select(Draw)], WorkContext.Default)[0];

        Assert.Equal(("c1", 214), (marker.Class, marker.FeatureMz));
        Assert.Equal(expected, marker.Mz);
    }

    [Fact]
    public void The_binary_search_keeps_only_the_candidates_that_add_something()
    {
        var (needed, calls) = (new[] { 0, 17, 60 }, 0);
        double Auc(int[] ranks)
        {
            calls++;
            return 0.7 + 0.1 * needed.Count(ranks.Contains);
        }

        Assert.Equal(needed, PanelSearch.Choose(100, Auc, slack: 0.005).Chosen);
        Assert.InRange(calls, 1, 25);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(50)]
    public void The_logistic_fit_ends_where_its_gradient_is_zero(double shift)
    {
        var rows = Tables.Gaussian(2, 25, 3, shift).Rows;
        double[][] design =
        [
            [.. rows.Select(_ => 1.0)],
            .. Enumerable.Range(0, 3).Select(column => rows.Select(row => row.Values[column] / (1 + shift)).ToArray()),
        ];
        double[] outcomes = [.. rows.Select(row => row.Class == "c0" ? 1.0 : 0)];

        var weights = RidgeLogistic.Fit(design, outcomes);

        double[] residuals =
        [
            .. outcomes.Select(
                (outcome, row) =>
                    outcome - 1 / (1 + Math.Exp(-design.Zip(weights, (column, weight) => column[row] * weight).Sum()))
            ),
        ];
        Assert.All(design.Index(), column =>
            Assert.Equal(
                column.Index == 0 ? 0 : weights[column.Index],
                column.Item.Zip(residuals, (value, residual) => value * residual).Sum(),
                1e-6
            )
        );
    }
}
