using CsCheck;
using MsTools.Core.Features;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Tests.Features;

public class PeakClassTests
{
    private static readonly MassTolerance TwoDaltons = MassTolerance.Parse("2Da");

    [Theory]
    [InlineData("0.1%")]
    [InlineData("2Da")]
    public void The_heap_clusters_as_plain_average_linkage_does(string text) =>
        Gen.Int[0, int.MaxValue]
            .Holds(seed =>
            {
                var random = new Core.Numerics.SeededRandom(seed);
                double[] mz =
                [
                    .. Enumerable.Range(0, 1 + random.Next(40)).Select(_ => random.NextDouble(2000, 2030)).Order(),
                ];
                var tolerance = MassTolerance.Parse(text);

                var expected = tolerance.IsRelative
                    ? AverageLinkage([.. mz.Select(value => Math.Log(value))], Math.Log(1.001))
                    : AverageLinkage(mz, 2);

                Assert.Equal(expected, NeighbourClusters.Starts(mz, tolerance, WorkContext.Default));
            });

    [Fact]
    public void Of_two_peaks_in_a_class_the_higher_counts()
    {
        var table = Group(
            new(TwoDaltons, 0),
            Make.PeakList((1000, 3), (1001, 8), (2000, 1)),
            Make.PeakList((1000.5, 4))
        );

        Assert.Equal([1000.5, 2000], table.Columns.Select(column => column.Mz));
        Assert.Equal([1, 0.5], table.Columns.Select(column => column.Presence));
        Assert.Equal([8, 1], table.Rows[0].Values);
        Assert.Equal([4, 0], table.Rows[1].Values);
    }

    [Theory]
    [InlineData(MissingPeak.Zero, 0)]
    [InlineData(MissingPeak.Intensity, 6)]
    [InlineData(MissingPeak.Minimum, 3)]
    public void A_missing_peak_is_filled_as_asked(MissingPeak missing, double expected)
    {
        var with = Make.Profile(0, 0, 0, 0, 9, 0, 0, 0).WithPeaks([new(5, 9)]);
        var without = Make.Profile(1, 2, 3, 5, 6, 7, 8, 0).WithPeaks([]);

        Assert.Equal([expected], Group(new(TwoDaltons, 0, missing), with, without).Rows[1].Values);
    }

    [Fact]
    public void By_default_a_class_needs_half_as_many_spectra_as_the_smallest_label_has()
    {
        Spectrum[] spectra =
        [
            .. Enumerable
                .Range(0, 20)
                .Select(i =>
                    Make.PeakList((1000, 1), (i < 3 ? 2000 : 4000, 1), (i < 2 ? 3000 : 5000, 1))
                        .WithClass(i < 6 ? "rare" : "common")
                ),
        ];

        Assert.Equal([1000, 2000, 4000, 5000], Group(new(), spectra).Columns.Select(column => column.Mz));
    }

    [Fact]
    public void By_default_peaks_on_neighbouring_points_are_one_class_and_others_are_not()
    {
        var profile = Make.Profile(new double[300]);

        var table = Group(
            new(),
            profile.WithPeaks([new(200, 1), new(250, 1)]),
            profile.WithPeaks([new(201, 1), new(252, 1)])
        );

        Assert.Equal([200.5, 250, 252], table.Columns.Select(column => column.Mz));
    }

    [Fact]
    public void Every_training_peak_lies_within_the_bounds_of_exactly_one_class() =>
        Gen.Double[2000, 2050]
            .Array[1, 10]
            .Array[1, 10]
            .Holds(lists =>
            {
                var columns = Group(
                    new(MinimumPresence: 0),
                    [.. lists.Select(list => Make.PeakList([.. list.Select(mz => (mz, 1.0))]))]
                ).Columns;

                Assert.All(lists.SelectMany(list => list), mz =>
                    Assert.Single(columns, column => mz >= column.LowerMz && mz <= column.UpperMz)
                );
                Assert.Distinct(columns.Select(column => column.Name));
            });

    [Fact]
    public void Peaks_at_negative_masses_make_no_class() =>
        Assert.Equal(
            [1000],
            Group(new(), Make.PeakList((-3, 1), (0, 1), (1000, 1))).Columns.Select(column => column.Mz)
        );

    [Fact]
    public void A_profile_without_peaks_names_the_missing_step() =>
        Assert.Contains(
            "Find-SpectrumPeak",
            Assert.Throws<MsToolsException>(() => Group(new(), Make.Profile(1, 2, 1))).Message
        );

    private static FeatureTable Group(PeakClasses step, params Spectrum[] spectra) =>
        FeatureTables.Of(spectra, StepCatalog.Entry(step), WorkContext.Default);

    private static int[] AverageLinkage(double[] positions, double cut)
    {
        var clusters = positions.Select((_, index) => new List<int> { index }).ToList();
        while (clusters.Count > 1)
        {
            var (distance, one, other) = (
                from a in clusters
                from b in clusters
                where a[0] < b[0]
                select (a.SelectMany(i => b.Select(j => Math.Abs(positions[i] - positions[j]))).Average(), a, b)
            ).MinBy(pair => pair.Item1);
            if (distance > cut)
            {
                break;
            }

            one.AddRange(other);
            clusters.Remove(other);
        }

        return [.. clusters.Select(cluster => cluster[0]), positions.Length];
    }
}
