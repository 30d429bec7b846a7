namespace MsTools.Core.Formats;

/// <summary>The formats that can be read. The first reader that recognizes a file gets it.</summary>
internal static class SpectrumReaders
{
    private static readonly ISpectrumReader[] All =
    [
        new BrukerReader(),
        new BiotyperLibraryReader(),
        new BrukerPeakListReader(),
        new MzMLReader(),
        new MzXmlReader(),
        new MzDataReader(),
        new CiphergenReader(),
        new MsdReader(),
        new ExcelSpectrumReader(),
        new MgfReader(),
        new MspReader(),
        new TextSpectrumReader(),
    ];

    public static string Accepted =>
        $"MsTools reads {string.Join(", ", All.Select(reader => reader.Format))}, also inside gzip, zip or tar.";

    public static ISpectrumReader For(InputFile file) =>
        Array.Find(All, reader => reader.Recognizes(file)) ?? throw Unknown(file);

    private static MsToolsException Unknown(InputFile file)
    {
        // What is packed may well be spectra, so it is an error and not just skipped.
        if (file.Head.OtherPacking is { } packing)
        {
            return new(
                ErrorKind.UnsupportedFormat,
                $"It is packed with {packing}, which is not supported. Unpack it first, or pack it with gzip or zip."
            );
        }

        if (file.Head.UnreadFormat is { } format)
        {
            return FileFaults.UnreadFormat(format);
        }

        if (file.HasExtension(".t2d", ".wiff", ".wiff2", ".lcd", ".raw") && !file.Head.IsMarkup)
        {
            return FileFaults.UnreadFormat($"a vendor's {Path.GetExtension(file.Name)} file");
        }

        return FileFaults.NotASpectrum(
            file.XmlRoot is { } root ? $"XML with the root element {FileFaults.Quote(root)}" : file.Head.Description
        );
    }
}
