using CsCheck;
using MathNet.Numerics;
using MsTools.Core.Discovery;

namespace MsTools.Core.Tests.Discovery;

public class ClusterTests
{
    private static readonly FeatureTable ThreeGroups = Tables.Gaussian(3, 12, 5, shift: 12);

    [Theory]
    [InlineData(ClusterMethod.Average)]
    [InlineData(ClusterMethod.Complete)]
    [InlineData(ClusterMethod.Ward)]
    public void Chains_give_the_tree_of_always_joining_the_nearest_two(ClusterMethod method) =>
        Gen.Select(Gen.Int[2, 24], Gen.Int[0, 9999])
            .Holds(
                test =>
                {
                    var table = Tables.Gaussian(1, test.Item1, 3, shift: 0, seed: test.Item2);
                    var merges = Cluster(table, new(method, Count: 1)).Merges;
                    List<double[][]> clusters = [.. table.Rows.Select(row => new[] { row.Values.ToArray() })];
                    List<int> active = [.. Enumerable.Range(0, clusters.Count)];

                    foreach (var merge in merges)
                    {
                        var nearest = (
                            from one in active
                            from other in active
                            where one < other
                            select (Linked(clusters[one], clusters[other], method), one, other)
                        ).Min();
                        Assert.Equal(
                            (nearest.one, nearest.other),
                            (Math.Min(merge.Left, merge.Right), Math.Max(merge.Left, merge.Right))
                        );
                        Assert.Equal(nearest.Item1, merge.Height, 1e-10);
                        active = [.. active.Except([nearest.one, nearest.other]), clusters.Count];
                        clusters.Add([.. clusters[nearest.one], .. clusters[nearest.other]]);
                    }

                    Assert.Single(active);
                },
                count: 25
            );

    [Fact]
    public void Ward_by_cosine_is_ward_on_unit_vectors()
    {
        var units = Tables.Of(
            ThreeGroups.Rows.Select(row =>
                (row.Class, row.Values.Select(value => value / Math.Sqrt(row.Values.Sum(x => x * x))).ToArray())
            )
        );

        Assert.Equal(
            Cluster(units, new(ClusterMethod.Ward)).Merges.Select(merge => merge.Height * merge.Height / 2),
            Cluster(ThreeGroups, new(ClusterMethod.Ward), DistanceMeasure.Cosine).Merges.Select(merge => merge.Height),
            (one, other) => Math.Abs(one - other) < 1e-10
        );
    }

    [Theory]
    [InlineData(ClusterMethod.Average)]
    [InlineData(ClusterMethod.Complete)]
    [InlineData(ClusterMethod.Ward)]
    [InlineData(ClusterMethod.KMeans)]
    [InlineData(ClusterMethod.KMedoids)]
    public void The_silhouette_finds_three_clear_groups(ClusterMethod method)
    {
        var clustering = Cluster(ThreeGroups, new(method));

        Assert.Equal(
            (3, 1.0, 1.0, 0.0),
            (
                clustering.ClusterCount,
                clustering.AdjustedRandIndex.Value,
                clustering.FMeasure.Value,
                clustering.Entropy.Value
            )
        );
        Assert.Equal(
            ThreeGroups.Rows.Where(row => row.Class == "c0").Average(row => row.Values[0]),
            clustering.Prototypes[0].Intensity[0],
            1e-10
        );
    }

    [Theory]
    [InlineData(ClusterMethod.KMeans)]
    [InlineData(ClusterMethod.KMedoids)]
    public void Partitions_reach_the_least_cost_of_all_on_a_small_set(ClusterMethod method) =>
        Gen.Int[0, 9999]
            .Holds(
                seed =>
                {
                    var table = Tables.Gaussian(2, 4, 2, shift: 3, seed);
                    double Cost(Func<int, int> labelOf) =>
                        table
                            .Rows.Index()
                            .GroupBy(row => labelOf(row.Index), row => row.Item.Values.ToArray())
                            .Sum(members =>
                                method == ClusterMethod.KMeans
                                    ? SumOfSquares([.. members])
                                    : members.Min(medoid => members.Sum(member => Distance.Euclidean(medoid, member)))
                            );
                    var found = Cluster(table, new(method, Count: 2)).Assignments;

                    Assert.Equal(
                        Enumerable.Range(1, 127).Min(bits => Cost(row => (bits >> row) & 1)),
                        Cost(row => found[row].Cluster),
                        1e-9
                    );
                },
                count: 20
            );

    [Fact]
    public void K_means_carries_a_sample_over_to_all_rows()
    {
        var clustering = Cluster(
            Tables.Gaussian(3, 50, 5, shift: 12),
            new(ClusterMethod.KMeans, Count: 3) { SampleSize = 30 }
        );

        Assert.Equal(1, clustering.AdjustedRandIndex);
        Assert.Equal(30, clustering.Assignments.Count(assignment => assignment.Silhouette is not null));
        Assert.All(clustering.Assignments.GroupBy(one => one.Cluster), members =>
            Assert.InRange(members.Max(one => one.X) - members.Min(one => one.X), 0.1, 8)
        );
    }

    [Fact]
    public void A_cut_at_the_reported_height_gives_the_same_clusters()
    {
        var byCount = Cluster(ThreeGroups, new(Count: 5));

        Assert.Equal(
            byCount.Assignments.Select(one => one.Cluster),
            Cluster(ThreeGroups, new(Height: byCount.CutHeight)).Assignments.Select(one => one.Cluster)
        );
    }

    [Fact]
    public void Principal_coordinates_recover_points_in_a_plane()
    {
        var table = Tables.Gaussian(2, 40, 2, shift: 3);
        var clustering = Cluster(table, new(Count: 2));
        double[] Place(int row) => [clustering.Assignments[row].X, clustering.Assignments[row].Y];

        Assert.Equal(1, clustering.ExplainedVariance.Sum(), 1e-9);
        Assert.All(Enumerable.Range(1, 79), row =>
            Assert.Equal(
                Distance.Euclidean(table.Rows[row - 1].Values.ToArray(), table.Rows[row].Values.ToArray()),
                Distance.Euclidean(Place(row - 1), Place(row)),
                1e-8
            )
        );
    }

    [Fact]
    public void Silhouettes_and_newick_follow_a_worked_example()
    {
        var clustering = Cluster(
            Tables.Of([("a", [0]), ("a", [2]), ("b", [10])]),
            new(ClusterMethod.Average, Count: 2)
        );

        Assert.Equal([8.0 / 10, 6.0 / 8, 0], clustering.Assignments.Select(one => one.Silhouette.Value));
        Assert.Equal("((row0:1,row1:1):3.5,row2:4.5);", clustering.ToNewick());
    }

    [Fact]
    public void Agreement_follows_a_worked_example()
    {
        var agreement = ClusterQuality.Agreement(["a", "a", "a", "b", "b", "b", null], [0, 0, 1, 1, 2, 2, 0]);

        Assert.Equal((2 - 1.2) / (4.5 - 1.2), agreement.AdjustedRandIndex, 1e-12);
        Assert.Equal(0.8, agreement.FMeasure, 1e-12);
        Assert.Equal(1.0 / 3, agreement.Entropy, 1e-12);
    }

    private static double Linked(double[][] one, double[][] other, ClusterMethod method)
    {
        var pairs = from a in one from b in other select Distance.Euclidean(a, b);
        return method switch
        {
            ClusterMethod.Average => pairs.Average(),
            ClusterMethod.Complete => pairs.Max(),
            _ => Math.Sqrt(2 * (SumOfSquares([.. one, .. other]) - SumOfSquares(one) - SumOfSquares(other))),
        };
    }

    private static double SumOfSquares(double[][] points)
    {
        double[] mean = [.. points[0].Select((_, axis) => points.Average(point => point[axis]))];
        return points.Sum(point => Distance.SSD(point, mean));
    }

    private static SpectrumClustering Cluster(
        FeatureTable table,
        Clusterer clusterer,
        DistanceMeasure measure = DistanceMeasure.Euclidean
    ) => clusterer.Cluster(ComparedSet.Of(table, measure, WorkContext.Default), WorkContext.Default);
}
