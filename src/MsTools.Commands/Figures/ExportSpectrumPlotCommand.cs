using MsTools.Core.Steps;
using MsTools.Core.Storage;
using MsTools.Reports;
using MsTools.Reports.Plots;

namespace MsTools.Commands;

/// <summary>
/// Draws spectra, a model or a result as PNG, PDF, SVG or zoomable HTML, by the extension of the path.
/// </summary>
/// <remarks>
/// <para>It picks the figure that suits what is piped in, and -Kind asks for another. It needs no browser and no
/// installed font. A PDF has its fonts embedded.</para>
/// <para>Spectra: Overlay (up to 3), Stack (up to 12), Gel (more), Peak (one spectrum with peaks), BeforeAfter (one
/// spectrum at several stages), Mirror, ClassMean, QQ, KeptSignal, ValleyDepth. Segmented spectra: Segment.</para>
/// <para>Models: Importance; BoxPlot and Evolution of a committee; Projection and Discriminant of Q5; Library.</para>
/// <para>A validation: ConfusionMatrix, Roc, Threshold, SelectionFrequency, Score. A clustering: Dendrogram,
/// PrincipalCoordinate, Silhouette, Prototype. Biomarkers: Biomarker, BoxPlot. Predictions: Score, LibraryMatch, Plate,
/// PredictedValue. Quality: Plate, Drift. Checks of a standard: ControlChart. Principal components: PrincipalComponent,
/// Loading. Spectra or a table: HeatMap.</para>
/// <para>Long curves are thinned, but keep every peak. SVG and HTML hold any letter; PNG and PDF warn of those that
/// their fonts lack.</para>
/// </remarks>
/// <example>
/// <code>$spectra[0] | Remove-SpectrumBaseline | Find-SpectrumPeak | Export-SpectrumPlot ./peaks.png -Dpi 600</code>
/// <para>Draws one spectrum with its peaks labelled.</para>
/// </example>
/// <example>
/// <code>$spectra[0], ($spectra[0] | Remove-SpectrumBaseline) | Export-SpectrumPlot ./baseline.html</code>
/// <para>Shows the baseline under the raw spectrum, and what remains, on a page that zooms.</para>
/// </example>
/// <example>
/// <code>$spectra | Export-SpectrumPlot ./means.pdf -Kind ClassMean -Minimum 3000 -Maximum 8000 -Title '' -NoCaption</code>
/// <para>Draws the class means for a manuscript, which has its own caption.</para>
/// </example>
/// <example>
/// <code>$model | Export-SpectrumPlot ./rules.svg</code>
/// <para>Draws a box plot of each peak of a committee, with its threshold.</para>
/// </example>
[Cmdlet(VerbsData.Export, "SpectrumPlot", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSpectrumPlotCommand : FigureCommand
{
    private FigureFormat format;
    private MassRange? range;

    /// <summary>The figure to draw. The default follows from what is piped in.</summary>
    [Parameter]
    public PlotKind? Kind { get; set; }

    /// <summary>The lowest m/z to show.</summary>
    [Parameter]
    public double? Minimum { get; set; }

    /// <summary>The highest m/z to show.</summary>
    [Parameter]
    public double? Maximum { get; set; }

    /// <summary>
    /// How many peaks or features to label at most, or how many rules, markers, clusters, entries or matches to show.
    /// </summary>
    [Parameter, ValidateRange(1, 200)]
    public int? Top { get; set; }

    /// <summary>The width of the figure, in pixels of 1/96 inch. The default is at most 860 for most figures.</summary>
    [Parameter, ValidateRange(320, 10_000)]
    public int? Width { get; set; }

    /// <summary>The height of each panel without its axes, in pixels of 1/96 inch.</summary>
    [Parameter, ValidateRange(60, 10_000)]
    public int? Height { get; set; }

    /// <summary>The dots in an inch of a PNG file. The default is 300.</summary>
    [Parameter, ValidateRange(48, 2400)]
    public int Dpi { get; set; } = FigureFile.UsualDpi;

    /// <summary>Leaves out the text below the figure.</summary>
    [Parameter]
    public SwitchParameter NoCaption { get; set; }

    protected override void Begin()
    {
        format = FigureFile.FormatOf(Target);
        if (format != FigureFormat.Png)
        {
            RefuseParameters("a file other than .png, which is sharp at any size", nameof(Dpi));
        }

        range = (Minimum ?? Maximum) is null ? null : MassLimits.Of(Minimum, Maximum);
        base.Begin();
    }

    protected override void End()
    {
        var figure = PlotCatalog.Draw(
            Items,
            Kind,
            FigureFile.OptionsFor(format) with
            {
                Range = range,
                Top = Top,
                ColorBy = ColorBy,
                Work = Work,
            }
        );
        figure = figure.Sized(Width, Height) with
        {
            Title = Title ?? figure.Title,
            Caption = NoCaption ? null : figure.Caption,
        };
        Export(
            (path, replace) =>
                WholeFile.Write(path, replace, stream => FigureFile.Write(figure, format, stream, Work, Dpi))
        );
    }
}
