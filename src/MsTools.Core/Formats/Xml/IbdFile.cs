namespace MsTools.Core.Formats;

/// <summary>The binary half of an imzML pair.</summary>
internal sealed class IbdFile : IDisposable
{
    public const string Offset = "IMS:1000102";

    private const int UuidBytes = 16;

    private readonly Stream stream;
    private readonly string name;

    public IbdFile(InputFile imzML, string? uuid)
    {
        name = imzML.BaseName + ".ibd";
        stream = imzML.Neighbour(name)?.Unpacked().OpenSeekable()
            ?? throw new MsToolsException(
                ErrorKind.NotFound,
                $"The file {name}, which holds its spectra, is missing. Put it in the same folder."
            );
        var start = new byte[UuidBytes];
        var isShort = stream.ReadAtLeast(start, UuidBytes, throwOnEndOfStream: false) < UuidBytes;
        if (isShort || !Matches(start, string.Concat((uuid ?? "").Where(char.IsAsciiHexDigit))))
        {
            stream.Dispose();
            throw isShort
                ? Short()
                : new MsToolsException(
                    $"{name} has another UUID, so it belongs to another imzML file. Copy the two together again."
                );
        }
    }

    public double[] Read(MzMLTerms array)
    {
        var count = XmlValues.Count(array["IMS:1000103"], "external array length");
        var offset = XmlValues.Count(array[Offset], "external offset");
        Limits.RequirePoints(count ?? 0);

        // Most readers need the encoded length only for compressed arrays, so elsewhere a wrong one goes unnoticed by
        // its writer.
        var length = array.BytesFor(count) ?? XmlValues.Count(array["IMS:1000104"], "external encoded length");
        if (offset is null || length is null)
        {
            throw new MsToolsException($"An array does not say where it lies in {name}. Export the file again.");
        }

        if (offset > stream.Length || length > stream.Length - offset)
        {
            throw Short();
        }

        Limits.RequirePoints(length.Value / sizeof(double));
        var bytes = new byte[length.Value];
        stream.Position = offset.Value;
        stream.ReadExactly(bytes);
        return BinaryArray.Announced(array.Decode(bytes), count);
    }

    public void Dispose() => stream.Dispose();

    // Some Windows programs store the first three groups of a UUID with their bytes reversed.
    private static bool Matches(byte[] start, string uuid) =>
        uuid.Length == 0
        || uuid.Equals(Convert.ToHexString(start), StringComparison.OrdinalIgnoreCase)
        || uuid.Equals(new Guid(start).ToString("N"), StringComparison.OrdinalIgnoreCase);

    private MsToolsException Short() =>
        new MsToolsException($"{name} is too short: it ends before the spectra do. Copy it again.").EndingFile();
}
