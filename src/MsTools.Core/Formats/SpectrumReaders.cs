namespace MsTools.Core.Formats;

/// <summary>The formats that can be read. The first reader that recognizes a file gets it.</summary>
internal static class SpectrumReaders
{
    private static readonly ISpectrumReader[] All =
    [
        new BrukerReader(),
        new BiotyperLibraryReader(),
        new MzMLReader(),
        new MzXmlReader(),
        new MzDataReader(),
        new CiphergenReader(),
        new MsdReader(),
        new ExcelSpectrumReader(),
        new MgfReader(),
        new TextSpectrumReader(),
    ];

    public static string Accepted =>
        $"MsTools reads {string.Join(", ", All.Select(reader => reader.Format))}, also inside gzip, zip or tar.";

    public static ISpectrumReader For(InputFile file) =>
        Array.Find(All, reader => reader.Recognizes(file)) ?? throw Unknown(file);

    // What is packed may well be spectra, so it is an error and not just skipped.
    private static MsToolsException Unknown(InputFile file) =>
        file.Head.OtherPacking is { } packing
            ? new(
                ErrorKind.UnsupportedFormat,
                $"It is packed with {packing}, which is not supported. Unpack it first, or pack it with gzip or zip."
            )
            : FileFaults.NotASpectrum(
                file.XmlRoot is { } root ? $"XML with the root element {FileFaults.Quote(root)}" : file.Head.Description
            );
}
