namespace MsTools.Core.Formats;

/// <summary>The formats that can be read. The first reader that recognizes a file gets it.</summary>
internal static class SpectrumReaders
{
    private static readonly ISpectrumReader[] All =
    [
        new BrukerReader(),
        new MzMLReader(),
        new MzXmlReader(),
        new MzDataReader(),
        new CiphergenReader(),
        new MsdReader(),
        new ExcelSpectrumReader(),
        new MgfReader(),
        new TextSpectrumReader(),
    ];

    public static string Accepted => $"MsTools reads {string.Join(", ", All.Select(reader => reader.Format))}, also inside gzip, zip or tar.";

    public static ISpectrumReader For(InputFile file) => Array.Find(All, reader => reader.Recognizes(file))
        ?? throw FileFaults.NotASpectrum(file.XmlRoot is { } root ? $"XML with the root element {FileFaults.Quote(root)}" : file.Head.Description);
}
