using System.Text;
using MsTools.Core.Storage;
using MsTools.Reports.Html;
using MsTools.Reports.Pages;
using MsTools.Reports.Plots;

namespace MsTools.Commands;

/// <summary>
/// Writes one HTML file that reports on a validation, a model, predictions, spectra, their quality, or another result.
/// </summary>
/// <remarks>
/// <para>The page leads with the result and the warnings. Zoomable figures, sortable tables, the recipe and the
/// versions follow. It holds all that it needs, works offline and makes no request, so it can be mailed or
/// archived.</para>
/// <para>Several results may share a page. Predictions bring the recipe and the warnings of their model. Those with a
/// Spot get a map of the plate, the spots to repeat, and a line for each isolate.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Measure-SpectrumClassifier -Model $model -Fold 3 | Export-SpectrumReport ./validation.html</code>
/// <para>Reports how well the model does on spectra that it was not trained on.</para>
/// </example>
/// <example>
/// <code>Import-Spectrum ./today | Invoke-SpectrumClassifier -Model $model |
///     Export-SpectrumReport ./today.html -Title 'Plate 7'</code>
/// <para>Reports a day's predictions.</para>
/// </example>
[Cmdlet(VerbsData.Export, "SpectrumReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSpectrumReportCommand : FigureCommand
{
    protected override void Begin()
    {
        if (System.IO.Path.GetExtension(Target).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                $"A report is a web page, and '{Target}' would not open as one. "
                    + "End the name in .html; a browser can print it as PDF."
            );
        }

        base.Begin();
    }

    protected override void End()
    {
        var page = ReportPage.Of(
            ReportCatalog.Of(Items, PlotOptions.Zoomable with { Work = Work, ColorBy = ColorBy }),
            Title,
            $"PowerShell {PowerShellVersion}"
        );
        Export((path, replace) => WholeFile.Write(path, replace, stream => stream.Write(Encoding.UTF8.GetBytes(page))));
    }

    private object? PowerShellVersion =>
        (GetVariableValue("PSVersionTable") as System.Collections.IDictionary)?["PSVersion"];
}
