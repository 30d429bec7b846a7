using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class BiomarkerReport
{
    private const int MostClassesListed = 24;

    public static Report Of(IReadOnlyList<Biomarker> markers, PlotOptions options)
    {
        var columns = new Columns<Biomarker>()
            .Feature(row => row.Name, row => row.FeatureMz)
            .Mz("Top of its peak", row => row.Mz == row.FeatureMz ? null : row.Mz)
            .Text("Class", row => row.Class)
            .Text("Direction", row => row.IsHigher ? "higher" : "lower")
            .Text("Chosen", row => row.IsChosen ? "yes" : "no")
            .Number("Fold change", row => row.FoldChange)
            .Number("P-value", row => row.PValue)
            .Number("False discovery rate", row => row.FalseDiscoveryRate)
            .Score("AUC", row => row.Auc);
        return new Report(
            "Biomarkers",
            $"{Words.Count(markers.Count, "marker")}, "
                + $"with an AUC of up to {Words.Score(markers.Max(marker => marker.Auc))}."
        )
        {
            Facts =
            [
                .. markers[0]
                    .ClassValues.Take(MostClassesListed)
                    .Select(one => ($"Samples of {one.Key}", (string?)Words.Whole(one.Value.Length))),
            ],
            Warnings = [.. markers.SelectMany(marker => marker.Warnings).Distinct()],
            Pipelines =
            [
                .. markers
                    .Select(marker => marker.Recipe)
                    .Distinct()
                    .Where(recipe => recipe.Steps.Count > 0)
                    .Select(Report.CommandsOf),
            ],
            Tables =
            [
                Table.Of(
                    "Markers",
                    markers,
                    columns,
                    "Each figure is that of the m/z that was tested. The markers were picked on these samples, so "
                        + "each AUC is optimistic."
                ),
            ],
        }.Showing(markers, options);
    }
}
