using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Text.Unicode;

namespace MsTools.Core.Formats;

/// <summary>
/// Decodes the names in a zip file. Windows writes them in its DOS code page without saying so, macOS in UTF-8, and
/// some programs add each in Unicode as a further field.
/// </summary>
internal sealed class ZipNames
{
    private const int DirectoryEntryLength = 46;
    private const ushort UnicodePathField = 0x7075;

    private readonly Dictionary<string, string> unicodePaths = [];
    private readonly Encoding? given;

    /// <param name="given">The code page that the user has named.</param>
    public ZipNames(Stream zip, Encoding? given)
    {
        this.given = given;
        ReadUnicodePaths(zip);
    }

    /// <summary>A name that rests on the guess that the archive was made with this system's code page.</summary>
    public string? Guessed { get; private set; }

    /// <param name="entry">Read as Latin-1, so that the bytes are still there.</param>
    /// <param name="asUtf8">Its name if the archive is read as UTF-8.</param>
    public string Of(ZipArchiveEntry entry, string asUtf8)
    {
        var bytes = Encoding.Latin1.GetBytes(entry.FullName);
        if (unicodePaths.TryGetValue(entry.FullName, out var path))
        {
            return path;
        }

        if (entry.FullName == asUtf8 || Utf8.IsValid(bytes))
        {
            return asUtf8;
        }

        var name = (given ?? TextDecoder.Oem).GetString(bytes);
        Guessed ??= given is null ? name : null;
        return name;
    }

    /// <summary>
    /// Where the list of entries begins, from the records at the end of the file. -1 if they do not tell.
    /// </summary>
    private static long StartOfDirectory(Stream zip)
    {
        var tail = new byte[Math.Min(zip.Length, ushort.MaxValue + 128)];
        zip.Position = zip.Length - tail.Length;
        zip.ReadExactly(tail);
        var end = tail.AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        if (end < 0 || end + 20 > tail.Length)
        {
            return -1;
        }

        var start = BinaryPrimitives.ReadUInt32LittleEndian(tail.AsSpan(end + 16));
        var end64 = tail.AsSpan(0, end).LastIndexOf("PK\u0006\u0006"u8);
        return start == uint.MaxValue && end64 >= 0 && end64 + 56 <= end
            ? BinaryPrimitives.ReadInt64LittleEndian(tail.AsSpan(end64 + 48))
            : start;
    }

    private static int Number(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    // ZipArchive does not show the further fields of an entry.
    private void ReadUnicodePaths(Stream zip)
    {
        var head = new byte[DirectoryEntryLength];
        for (
            var at = StartOfDirectory(zip);
            at >= 0 && at <= zip.Length - head.Length;
            at = zip.Position + Number(head, 32)
        )
        {
            zip.Position = at;
            zip.ReadExactly(head);
            if (!head.AsSpan().StartsWith("PK\u0001\u0002"u8))
            {
                return;
            }

            var name = new byte[Number(head, 28)];
            var fields = new byte[Number(head, 30)];
            zip.ReadExactly(name);
            zip.ReadExactly(fields);
            NoteUnicodePath(name, fields);
        }
    }

    private void NoteUnicodePath(byte[] name, ReadOnlySpan<byte> fields)
    {
        while (fields.Length >= 4 && Number(fields, 2) <= fields.Length - 4)
        {
            var content = fields.Slice(4, Number(fields, 2));

            // The checksum shows whether another program has renamed the entry since.
            if (
                Number(fields, 0) == UnicodePathField
                && content.Length > 5
                && BinaryPrimitives.ReadUInt32LittleEndian(content[1..]) == Crc32.HashToUInt32(name)
            )
            {
                unicodePaths[Encoding.Latin1.GetString(name)] = Encoding.UTF8.GetString(content[5..]);
            }

            fields = fields[(4 + content.Length)..];
        }
    }
}
