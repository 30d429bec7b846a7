using System.Text;
using MsTools.Core.Formats;
using MsTools.Reports.Html;
using MsTools.Reports.Pages;
using MsTools.Reports.Plots;

namespace MsTools.Commands;

/// <summary>Writes a report on a validation or a clustering, as one HTML file.</summary>
/// <remarks>
/// <para>The page leads with the result and the warnings. Zoomable figures, sortable tables, the recipe and the versions
/// follow. It holds all that it needs, works offline and makes no request, so it can be mailed or archived.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Measure-SpectrumClassifier -Model $model -Fold 3 | Export-SpectrumReport ./validation.html</code>
/// <para>Reports how well the model does on spectra that it was not trained on.</para>
/// </example>
[Cmdlet(VerbsData.Export, "SpectrumReport", SupportsShouldProcess = true)]
public sealed class ExportSpectrumReportCommand : ExportCommand
{
    private readonly List<object> results = [];

    /// <summary>The results, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object[] InputObject { get; set; } = [];

    /// <summary>The heading of the page. The default names the kind of result.</summary>
    [Parameter]
    public string? Title { get; set; }

    protected override void Process() => results.AddRange(InputObject.Select(Inputs.Unwrap));

    protected override void End()
    {
        var page = ReportPage.Of(ReportCatalog.Of(results, PlotOptions.Zoomable with { Work = Work }), Title, $"PowerShell {Host.Version}");
        Export((path, replace) => WholeFile.Write(path, replace, stream => stream.Write(Encoding.UTF8.GetBytes(page))));
    }
}
