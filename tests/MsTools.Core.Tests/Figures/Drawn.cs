using System.Xml.Linq;
using MsTools.Reports;
using MsTools.Reports.Figures;
using MsTools.Reports.Plots;
using UglyToad.PdfPig;

namespace MsTools.Core.Tests.Figures;

/// <summary>Draws figures, and reads their files back.</summary>
internal static class Drawn
{
    public static Figure Of(PlotKind? kind, params object[] items) =>
        PlotCatalog.Draw(items, kind, PlotOptions.Printed);

    public static IEnumerable<T> Marks<T>(this Figure figure) =>
        figure.Panels.SelectMany(panel => panel.Marks).OfType<T>();

    public static byte[] Bytes(this Figure figure, FigureFormat format, List<string>? warnings = null)
    {
        using var stream = new MemoryStream();
        FigureFile.Write(figure, format, stream, new() { OnWarning = warning => warnings?.Add(warning.Text) });
        return stream.ToArray();
    }

    public static XDocument Svg(this Figure figure) => XDocument.Load(new MemoryStream(figure.Bytes(FigureFormat.Svg)));

    public static XElement[] Tags(this XDocument svg, string name) =>
        [.. svg.Descendants().Where(element => element.Name.LocalName == name)];

    /// <summary>The text of a PDF, line by line, as another reader finds it.</summary>
    public static string[] PdfTexts(this Figure figure, List<string>? warnings = null)
    {
        using var document = PdfDocument.Open(figure.Bytes(FigureFormat.Pdf, warnings));
        return
        [
            .. document
                .GetPage(1)
                .Letters.GroupBy(letter => Math.Round(letter.StartBaseLine.Y, 1))
                .Select(line => string.Concat(line.Select(letter => letter.Value))),
        ];
    }
}
