using System.Runtime.CompilerServices;
using System.Text;

namespace MsTools.Core.Formats;

/// <summary>The first bytes of a file, by which its format is known.</summary>
internal sealed class FileHead(byte[] bytes)
{
    private const int Size = 4096;

    public ReadOnlySpan<byte> Bytes => bytes;

    /// <summary>The bytes as text, good enough to look for keywords in.</summary>
    public string Text => field ??= (TextDecoder.Unicode(bytes) ?? Encoding.UTF8).GetString(bytes).TrimStart('\uFEFF');

    /// <summary>
    /// A few stray control characters leave it text, so that a damaged spectrum is reported by its line.
    /// </summary>
    public bool IsText => Description == "text";

    public bool IsMarkup => Description == "XML or HTML";

    public bool IsGzip => bytes is [0x1F, 0x8B, 8, ..];

    public bool IsZip => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public bool IsTar => bytes.Length >= 512 && Bytes[257..].StartsWith("ustar"u8) && Bytes[..512].Contains((byte)0);

    public bool IsCompoundDocument => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The name of a compression that cannot be unpacked here.</summary>
    public string? OtherPacking =>
        bytes switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] => "bzip2",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7z",
            [(byte)'R', (byte)'a', (byte)'r', (byte)'!', ..] => "RAR",
            _ => null,
        };

    /// <summary>The name of a format in which other programs keep spectra.</summary>
    public string? UnreadFormat =>
        bytes switch
        {
            _ when Bytes.StartsWith("MATLAB "u8) && Bytes[..Math.Min(24, bytes.Length)].IndexOf("MAT-file"u8) > 0 =>
                "a MATLAB file",
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "an HDF5 or netCDF-4 file",
            [0x01, 0xA1, (byte)'F', 0, ..] => "a Thermo raw file",
            [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => "a netCDF file",
            [(byte)'R', (byte)'D', (byte)'X' or (byte)'A', (byte)'2' or (byte)'3', 10, ..]
            or [(byte)'X', 10, 0, 0, 0, 2 or 3, ..] => "an R data file",
            [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..] => "a NumPy file",
            _ when Bytes.StartsWith("PAR1"u8) && Bytes.Contains((byte)0) => "a Parquet file",
            _ when Bytes.StartsWith("SQLite format 3\0"u8) => "an SQLite database",
            _ => null,
        };

    public string Description =>
        field ??= bytes switch
        {
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => "a PDF document",
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "an image",
            _ when UnreadFormat is { } format => format,
            _ when OtherPacking is { } packing => $"packed with {packing}",
            _ when IsGzip || IsZip || IsTar => "an archive",
            _ when IsCompoundDocument => "an Office or vendor document",
            _ when 20 * ControlCharacters(Text.AsSpan().TrimEnd('\0')) > Text.Length => "binary data",
            _ when Text.AsSpan().TrimStart() is ['<', ..] => "XML or HTML",
            _ when Text.AsSpan().TrimStart() is ['{', ..] => "JSON",
            _ => "text",
        };

    public static FileHead Of(InputFile file)
    {
        using var stream = file.Open();
        var buffer = new byte[Size];
        var count = stream.ReadAtLeast(buffer, Size, throwOnEndOfStream: false);
        return new(count == Size ? buffer : buffer[..count]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ControlCharacters(ReadOnlySpan<char> text)
    {
        var count = 0;
        foreach (var letter in text)
        {
            count += letter is < ' ' and not ('\t' or '\n' or '\r') ? 1 : 0;
        }

        return count;
    }
}
