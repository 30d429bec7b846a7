using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class BiomarkerReport
{
    public static Report Of(IReadOnlyList<Biomarker> markers, PlotOptions options)
    {
        var columns = new Columns<Biomarker>()
            .Feature(row => row.Name, row => row.Mz)
            .Text("Class", row => row.Class)
            .Text("Direction", row => row.IsHigher ? "higher" : "lower")
            .Text("Chosen", row => row.IsChosen ? "yes" : "no")
            .Number("P-value", row => row.PValue)
            .Number("False discovery rate", row => row.FalseDiscoveryRate)
            .Score("AUC", row => row.Auc);
        return new Report(
            "Biomarkers",
            $"{Words.Count(markers.Count, "marker")}, "
                + $"with an AUC of up to {Words.Score(markers.Max(marker => marker.Auc))}."
        )
        {
            Tables =
            [
                Table.Of(
                    "Markers",
                    markers,
                    columns,
                    "The markers were picked on these samples, so each AUC is optimistic."
                ),
            ],
        }.Showing(markers, options);
    }
}
