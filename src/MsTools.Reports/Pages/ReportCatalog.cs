using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

/// <summary>Picks the report for each result.</summary>
public static class ReportCatalog
{
    public static IReadOnlyList<Report> Of(IReadOnlyList<object> results, PlotOptions options) => results.Count > 0
        ? [.. results.Select(result => Of(result, options))]
        : throw new MsToolsException("Nothing arrived to report on. Check the commands before this one in the pipeline.");

    private static Report Of(object result, PlotOptions options) => result switch
    {
        Validation validation => ValidationReport.Of(validation, options),
        SpectrumClustering clustering => ClusteringReport.Of(clustering, options),
        _ => throw new MsToolsException(ErrorKind.InvalidArgument, $"There is no report for a {result.GetType().Name}. Pipe in a validation or a clustering."),
    };
}
