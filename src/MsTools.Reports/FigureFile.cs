using System.Text;
using MsTools.Reports.Figures;
using MsTools.Reports.Html;
using MsTools.Reports.Plots;
using MsTools.Reports.Print;

namespace MsTools.Reports;

public enum FigureFormat
{
    Svg,
    Pdf,
    Html,
    Png,
}

/// <summary>Writes a figure in the format that the name of its file asks for.</summary>
public static class FigureFile
{
    /// <summary>What journals ask of a picture.</summary>
    public const int UsualDpi = 300;

    public static FigureFormat FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".SVG" => FigureFormat.Svg,
            ".PNG" => FigureFormat.Png,
            ".PDF" => FigureFormat.Pdf,
            ".HTML" or ".HTM" => FigureFormat.Html,
            _ => throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                $"'{path}' names no format for figures. End the name in .png, .svg, .pdf or .html."
            ),
        };

    public static PlotOptions OptionsFor(FigureFormat format) =>
        format == FigureFormat.Html ? PlotOptions.Zoomable : PlotOptions.Printed;

    public static void Write(Figure figure, FigureFormat format, Stream stream, WorkContext work, int dpi = UsualDpi)
    {
        switch (format)
        {
            case FigureFormat.Svg:
                SvgFile.Write(new(figure), stream);
                break;
            case FigureFormat.Png:
                SkiaFiles.WritePng(new(figure), dpi, stream, work);
                break;
            case FigureFormat.Pdf:
                SkiaFiles.WritePdf(new(figure), figure.Title, stream, work);
                break;
            default:
                stream.Write(Encoding.UTF8.GetBytes(HtmlPage.Of(figure)));
                break;
        }
    }
}
