using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class ClusteringReport
{
    // Kaufman and Rousseeuw's bound, below which a grouping is hardly better than one of random points.
    private const double WeakSilhouette = 0.25;

    public static Report Of(SpectrumClustering clustering, PlotOptions options) =>
        new Report(
            "Clustering",
            $"{Words.Spectra(clustering.Assignments.Count)} in {Words.Count(clustering.ClusterCount, "cluster")} "
                + $"(method {clustering.Method}, distance {clustering.Measure})."
        )
        {
            Facts =
            [
                ("Mean silhouette", Words.Score(clustering.Silhouette)),
                ("Adjusted Rand index", Words.Score(clustering.AdjustedRandIndex)),
                ("F-measure", Words.Score(clustering.FMeasure)),
                ("Entropy", Words.Score(clustering.Entropy)),
            ],
            Warnings = [.. clustering.Warnings, .. OfWeakClusters(clustering)],
            Tables =
            [
                ByCluster(clustering),
                Report.ClassSizes(clustering.Assignments.Select(one => one.Class)),
                BySpectrum(clustering),
            ],
            Pipelines = [Report.CommandsOf(clustering.Recipe)],
        }.Showing([clustering], options);

    // A clustering that chose its own count has warned of this itself, unless its file kept no warnings.
    private static string[] OfWeakClusters(SpectrumClustering clustering) =>
        clustering is { ClusterCount: > 1, Silhouette: <= WeakSilhouette }
        && (clustering.SilhouetteByCount.Count == 0 || clustering.Warnings.Count == 0)
            ?
            [
                $"The mean silhouette is only {Words.Score(clustering.Silhouette)}, "
                    + "so the clusters hardly stand apart. Try other steps or another distance.",
            ]
            : [];

    private static Table ByCluster(SpectrumClustering clustering) =>
        Table.Of(
            "By cluster",
            clustering.Prototypes,
            new Columns<ClusterPrototype>()
                .Whole("Cluster", row => row.Cluster)
                .Whole("Spectra", row => row.Size)
                .Text("Most typical", row => row.Medoid)
                .Text("Known classes", row => row.ClassSizes.ToString())
        );

    private static Table BySpectrum(SpectrumClustering clustering)
    {
        var columns = new Columns<ClusterAssignment>()
            .Text("Spectrum", row => row.Name)
            .Text("Sample", row => row.Sample)
            .Text("Known class", row => row.Class)
            .Whole("Cluster", row => row.Cluster)
            .Score("Silhouette", row => row.Silhouette);
        return Table.Of(
            "By spectrum",
            clustering.Assignments,
            columns,
            "Shaded spectra lie nearer to another cluster than to their own.",
            row => row.Silhouette < 0
        );
    }
}
