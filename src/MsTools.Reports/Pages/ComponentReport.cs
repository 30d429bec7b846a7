using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class ComponentReport
{
    public static Report Of(PrincipalComponents components, PlotOptions options)
    {
        var shown = components.ExplainedVariance.Take(2).ToList();
        var variances = new Columns<(int Index, double Share)>()
            .Whole("Component", one => one.Index + 1)
            .Percent("Explained variance", one => one.Share);
        var scores = new Columns<ComponentScore>()
            .Text("Spectrum", one => one.Name)
            .Text("Sample", one => one.Sample)
            .Text("Class", one => one.Class)
            .Number("Component 1", one => one.PC1)
            .Number("Component 2", one => one.PC2);
        return new Report(
            "Principal components",
            $"The figure shows {Words.Percent(shown.Sum())} of the variance of "
                + $"{Words.Spectra(components.Scores.Count)}."
        )
        {
            Tables =
            [
                Table.Of("Components", [.. components.ExplainedVariance.Index()], variances),
                Report.ClassSizes(components.Scores.Select(one => one.Class)),
                Table.Of("Scores", components.Scores, scores),
            ],
            Pipelines = [Report.CommandsOf(components.Recipe)],
        }.Showing([components], options);
    }
}
