using System.Globalization;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures of a clustering.</summary>
public static class ClusterPlots
{
    private const int MostNamedLeaves = 100;
    private const int UsualPrototypes = 12;

    // As a share of the tree's height.
    private const double MostRoomForLanes = 0.3;

    public static Figure Dendrogram(SpectrumClustering clustering)
    {
        var order = clustering.GetLeafOrder();
        var isNamed = order.Count <= MostNamedLeaves;
        var height = isNamed ? Math.Max(160, order.Count * Categories.LineHeight) : 760;
        var pitch = (double)height / order.Count;
        (double Y, ClusterAssignment Member)[] leaves =
        [
            .. order.Select((leaf, row) => ((double)-row, clustering.Assignments[leaf])),
        ];
        var clusters = leaves.GroupBy(leaf => leaf.Member.Cluster).ToArray();
        var cut = clustering.CutHeight!.Value;
        var highest = clustering.Merges.Select(merge => merge.Height).Append(cut).Max();
        var reach = highest > 0 ? highest : 1;
        var (groups, groupOf) = GroupsOf(clustering);

        // Crowded dots would hide each other, so each class gets a lane of its own.
        var lanes = isNamed || !groups.FitSymbols ? 1 : groups.Names.Count;
        var (left, right) = (-Math.Min(0.012 * (lanes + 1.5), MostRoomForLanes) * reach, 1.03 * reach);
        double LaneOf(ClusterAssignment member) =>
            left * (lanes - groups.IndexOf(groupOf(member)) % lanes) / (lanes + 1);
        Mark[] marks =
        [
            Area.Boxes(
                clusters
                    .Where((_, index) => index % 2 == 1)
                    .Select(cluster => (left, cluster.First().Y + 0.5, right, cluster.Last().Y - 0.5))
            ) with
            {
                Colour = Colour.Grey.Shade(0.18),
            },
            Branches(clustering, order) with
            {
                Width = isNamed ? 1 : 0.7,
            },
            .. SupportLabels(clustering, order),
            Line.Guide(cut, 0.5, cut, 0.5 - order.Count) with
            {
                Colour = Colour.Grey,
                Legend = "Cut",
            },
            .. groups
                .Scatter(
                    leaves,
                    leaf => groupOf(leaf.Member),
                    leaf => (LaneOf(leaf.Member), leaf.Y),
                    leaf => Describe(leaf.Member)
                )
                .Select(dots => dots with { Size = isNamed ? 8 : 5, Opacity = 1 }),
        ];
        var y = Categories.Down("Spectrum", Words.Short([.. leaves.Select(leaf => leaf.Member.Name)], 36), pitch);
        var numbers = Categories.Down(
            "Spectra, by cluster",
            order.Count,
            clusters.Select(cluster => new Tick(cluster.Average(leaf => leaf.Y), Words.Whole(cluster.Key))),
            pitch
        );
        var x = Axis.Between($"{NameOf(clustering.Measure)} (linkage: {clustering.Method})", left, right) with
        {
            Ticks = Ticks.Round(new(0, right), 10),
        };
        return new(
            "Dendrogram",
            [
                new(
                    x,
                    isNamed
                        ? y
                        : numbers with
                        {
                            Names = y.Names,
                            Minimum = numbers.Minimum - 6 / pitch,
                            Maximum = numbers.Maximum + 6 / pitch,
                        },
                    marks
                ),
            ]
        )
        {
            PanelHeight = height,
            Caption =
                $"The cut gives {Words.Count(clusters.Length, "cluster")}, shown as bands."
                + (lanes > 1 ? " The lanes of the dots are in the order of the key." : "")
                + (
                    clustering.Merges.Any(merge => merge.Support is not null)
                        ? " A number is the support of a branch, in percent."
                        : ""
                ),
        };
    }

    public static Figure PrincipalCoordinates(SpectrumClustering clustering)
    {
        Axis Coordinate(int index) =>
            new(
                $"Principal coordinate {index + 1}"
                    + (
                        index < clustering.ExplainedVariance.Length
                            ? $" ({Words.Percent(clustering.ExplainedVariance[index])} of the spread)"
                            : ""
                    )
            );
        var (groups, groupOf) = GroupsOf(clustering);
        var clusters = clustering
            .Assignments.GroupBy(member => member.Cluster)
            .OrderByDescending(cluster => cluster.Count())
            .ToArray();
        Mark[] marks =
        [
            Line.Pieces(clusters.Select(cluster => Outline.Around(cluster.Select(member => (member.X, member.Y))))) with
            {
                Colour = Colour.Grey,
            },
            .. groups.Scatter(clustering.Assignments, groupOf, member => (member.X, member.Y), Describe),
            Labels.At(
                clusters
                    .Select(cluster => cluster.MaxBy(member => member.Y)!)
                    .Select(member => (member.X, member.Y, Words.Whole(member.Cluster)))
            ),
        ];
        return new("Principal coordinates", [new(Coordinate(0), Coordinate(1) with { RoomAbove = 0.08 }, marks)])
        {
            Width = 640,
            PanelHeight = 460,
            Caption = "Spectra that are alike lie close together. A grey line with a number encloses each cluster.",
        };
    }

    /// <summary>The mean of each of the largest clusters.</summary>
    public static Figure Prototypes(SpectrumClustering clustering, PlotOptions options)
    {
        ClusterPrototype[] shown =
        [
            .. clustering
                .Prototypes.OrderByDescending(one => one.Size)
                .Take(options.Top ?? UsualPrototypes)
                .OrderBy(one => one.Cluster),
        ];
        return Prototypes(shown, options) with
        {
            Caption =
                "Each curve is the mean of a cluster."
                + Words.FirstOf(shown.Length, clustering.ClusterCount, "largest clusters"),
        };
    }

    public static Figure Prototypes(IReadOnlyList<ClusterPrototype> prototypes, PlotOptions options)
    {
        Panel PanelOf(ClusterPrototype prototype)
        {
            var spectrum = prototype.ToSpectrum();
            var mean = Curves.Of(spectrum, options, prototypes.Count);
            Mark[] marks =
                prototype.Segments.Count == 0
                    ? [mean]
                    :
                    [
                        mean with
                        {
                            Legend = "Mean",
                        },
                        Curves.Of(prototype.Segments, options) with
                        {
                            Legend = "DSA prototype",
                        },
                    ];
            return new(Curves.MzAxis(options), Curves.IntensityAxis(spectrum), marks)
            {
                Title = $"{prototype}: {Words.Spectra(prototype.Size)}",
            };
        }

        return new("Cluster prototypes", Curves.OnOneScale([.. prototypes.Select(PanelOf)]))
        {
            SharesX = true,
            PanelHeight = Curves.HeightOfEach(prototypes.Count),
        };
    }

    /// <summary>How well each number of clusters fits.</summary>
    public static Figure Silhouettes(SpectrumClustering clustering)
    {
        var dots = Dots.At(
            clustering.SilhouetteByCount.Select(pair =>
                (double.Parse(pair.Key, CultureInfo.InvariantCulture), pair.Value)
            )
        );
        if (dots.X.Length == 0)
        {
            throw new MsToolsException(
                "Only one number of clusters was tried. "
                    + "Run Group-Spectrum without a count or a height to compare several."
            );
        }

        var x = new Axis("Number of clusters") { Ticks = Ticks.Whole(Interval.Of([dots.X])) };
        Mark[] marks =
        [
            new Line(dots.X, dots.Y) { Colour = Colour.Blue },
            dots with
            {
                Colour = Colour.Blue,
                Size = 5,
                Name = "Mean silhouette",
            },
            Dots.At([(clustering.ClusterCount, clustering.Silhouette)]) with
            {
                Colour = Colour.Vermilion,
                Symbol = Symbol.Diamond,
                Size = 11,
                Legend = "Chosen",
            },
        ];
        return new("Choice of the number of clusters", [new(x, new("Mean silhouette (-1 to 1)"), marks)])
        {
            Width = 640,
            PanelHeight = 240,
        };
    }

    internal static string NameOf(DistanceMeasure measure) =>
        measure switch
        {
            DistanceMeasure.SharedPeaks => "Shared-peak distance",
            DistanceMeasure.Dtw => "Time-warping distance",
            _ => $"{measure} distance",
        };

    /// <summary>
    /// Dots show the known classes, against which one judges the clusters. Without labels they show the clusters.
    /// </summary>
    private static (Groups Groups, Func<ClusterAssignment, string?> GroupOf) GroupsOf(SpectrumClustering clustering) =>
        clustering.Assignments.Any(member => member.Class is not null)
            ? (new(clustering.Assignments.Select(member => member.Class)), member => member.Class)
            : (new(clustering.Assignments.Select(ClusterOf), keepOrder: true), ClusterOf);

    private static string ClusterOf(ClusterAssignment member) => $"Cluster {Words.Whole(member.Cluster)}";

    private static string Describe(ClusterAssignment member) =>
        $"{member.Name} ({member.Class ?? "no class"}, cluster {Words.Whole(member.Cluster)})";

    private static (double X, double Y)[] Nodes(SpectrumClustering clustering, ValueList<int> order)
    {
        var nodes = new (double X, double Y)[order.Count + clustering.Merges.Count];
        foreach (var (row, leaf) in order.Index())
        {
            nodes[leaf] = (0, -row);
        }

        foreach (var (index, merge) in clustering.Merges.Index())
        {
            nodes[order.Count + index] = (merge.Height, (nodes[merge.Left].Y + nodes[merge.Right].Y) / 2);
        }

        return nodes;
    }

    private static Line Branches(SpectrumClustering clustering, ValueList<int> order)
    {
        var nodes = Nodes(clustering, order);
        return Line.Pieces(
            clustering.Merges.Select(merge =>
                new[]
                {
                    nodes[merge.Left],
                    (merge.Height, nodes[merge.Left].Y),
                    (merge.Height, nodes[merge.Right].Y),
                    nodes[merge.Right],
                }
            )
        );
    }

    /// <summary>
    /// The highest branches first, as crowded labels give way. The root is in every tree, and gets none.
    /// </summary>
    private static Mark[] SupportLabels(SpectrumClustering clustering, ValueList<int> order)
    {
        var nodes = Nodes(clustering, order)[order.Count..];
        var labels = clustering
            .Merges.Zip(nodes)
            .SkipLast(1)
            .Reverse()
            .Where(one => one.First.Support is not null)
            .Select(one => (one.Second.X, one.Second.Y, Words.Whole((int)Math.Round(100 * one.First.Support!.Value))))
            .ToList();
        return labels.Count == 0
            ? []
            : [Labels.At(labels) with { Place = LabelPlace.Beside, Colour = Colour.Vermilion }];
    }
}
