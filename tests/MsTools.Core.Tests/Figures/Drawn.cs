using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using MsTools.Reports;
using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Core.Tests.Figures;

/// <summary>Draws figures, and reads their files back.</summary>
internal static partial class Drawn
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

    /// <summary>The drawing operators of the page, which are the last data in the file.</summary>
    public static string PdfContent(this Figure figure, List<string>? warnings = null)
    {
        var file = figure.Bytes(FigureFormat.Pdf, warnings);
        var start = file.AsSpan().LastIndexOf(">>\nstream\n"u8) + ">>\nstream\n".Length;
        using var reader = new StreamReader(
            new ZLibStream(new MemoryStream(file[start..]), CompressionMode.Decompress)
        );
        return reader.ReadToEnd();
    }

    /// <summary>Each run of letters in one font, with a character for each byte.</summary>
    public static string[] PdfRuns(this Figure figure, List<string>? warnings = null) =>
        [
            .. Run()
                .Matches(figure.PdfContent(warnings))
                .Select(run => Encoding.Latin1.GetString(Convert.FromHexString(run.Groups[1].Value))),
        ];

    [GeneratedRegex("<([0-9A-F]*)> Tj")]
    private static partial Regex Run();
}
