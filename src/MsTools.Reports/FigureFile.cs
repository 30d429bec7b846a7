using System.Text;
using MsTools.Reports.Figures;
using MsTools.Reports.Html;
using MsTools.Reports.Plots;
using MsTools.Reports.Print;
using OxyPlot;

namespace MsTools.Reports;

public enum FigureFormat
{
    Svg,
    Pdf,
    Html,
}

/// <summary>Writes a figure in the format that the name of its file asks for.</summary>
public static class FigureFile
{
    public static FigureFormat FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".SVG" => FigureFormat.Svg,
            ".PDF" => FigureFormat.Pdf,
            ".HTML" or ".HTM" => FigureFormat.Html,
            _ => throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                $"'{path}' names no format for figures. End the name in .svg, .pdf or .html."
            ),
        };

    public static PlotOptions OptionsFor(FigureFormat format) =>
        format == FigureFormat.Html ? PlotOptions.Zoomable : PlotOptions.Printed;

    public static void Write(Figure figure, FigureFormat format, Stream stream, WorkContext work)
    {
        switch (format)
        {
            case FigureFormat.Svg:
                WriteSvg(new(figure), stream);
                break;
            case FigureFormat.Pdf:
                WritePdf(new(figure), figure.Title, stream, work);
                break;
            default:
                stream.Write(Encoding.UTF8.GetBytes(HtmlPage.Of(figure)));
                break;
        }
    }

    private static void WriteSvg(FigureLayout layout, Stream stream)
    {
        // As a document it would begin with a DOCTYPE, which some readers fetch and others refuse.
        using var canvas = new SvgRenderContext(
            stream,
            Math.Ceiling(layout.Width),
            Math.Ceiling(layout.Height),
            isDocument: false,
            new PdfCanvas(),
            OxyColors.White
        );
        layout.Draw(canvas);
        canvas.Complete();
        canvas.Flush();
    }

    private static void WritePdf(FigureLayout layout, string title, Stream stream, WorkContext work)
    {
        var canvas = new PdfCanvas();
        layout.Draw(canvas);
        canvas.Save(stream, layout.Width, layout.Height, title);
        foreach (var warning in canvas.Warnings())
        {
            work.Warn(warning);
        }
    }
}
