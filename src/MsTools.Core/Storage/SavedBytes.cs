using System.IO.Compression;
using System.Text;
using System.Text.Json;
using MsTools.Core.Recipes;

namespace MsTools.Core.Storage;

/// <summary>Gets from the bytes of a saved file to its outermost members.</summary>
internal static class SavedBytes
{
    /// <summary>The text as UTF-8, unpacked if need be.</summary>
    public static ReadOnlyMemory<byte> Read(Stream stream) => AsUtf8(Unpack(stream));

    /// <summary>
    /// The text of each member of the outermost object. Parsing takes many times the memory of the text, so it waits
    /// until the small members have shown that the file is worth it.
    /// </summary>
    public static Dictionary<string, ReadOnlyMemory<byte>> Members(ReadOnlyMemory<byte> utf8)
    {
        Dictionary<string, ReadOnlyMemory<byte>> members = [];
        var reader = new Utf8JsonReader(utf8.Span);
        try
        {
            reader.Read();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var name = reader.GetString()!;
                reader.Read();
                var start = (int)reader.TokenStartIndex;
                reader.Skip();
                members[name] = utf8[start..(int)reader.BytesConsumed];
            }

            // This throws if anything follows the object.
            reader.Read();
            return members;
        }
        catch (JsonException fault)
        {
            throw SavedJson.Damaged($"The JSON breaks off or goes wrong on line {fault.LineNumber + 1}.");
        }
    }

    private static ReadOnlyMemory<byte> Unpack(Stream stream)
    {
        var bytes = ReadLimited(stream);
        if (!bytes.AsSpan().StartsWith<byte>([0x1F, 0x8B]))
        {
            return bytes;
        }

        try
        {
            using var unpacked = new GZipStream(
                new MemoryStream(bytes.Array!, 0, bytes.Count),
                CompressionMode.Decompress
            );
            return ReadLimited(unpacked);
        }
        catch (InvalidDataException)
        {
            throw SavedJson.Damaged("Its gzip data cannot be unpacked.");
        }
    }

    private static ArraySegment<byte> ReadLimited(Stream stream)
    {
        using var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0; )
        {
            if (all.Length + count > SavedFile.MostBytes)
            {
                throw new MsToolsException(
                    ErrorKind.LimitExceeded,
                    $"It holds more than the limit of {SavedFile.MostBytes >> 20} MB. Check that it is the right file."
                );
            }

            all.Write(buffer, 0, count);
        }

        return new(all.GetBuffer(), 0, (int)all.Length);
    }

    // Editors on Windows add a byte-order mark, and Windows PowerShell saves text as UTF-16.
    private static ReadOnlyMemory<byte> AsUtf8(ReadOnlyMemory<byte> bytes) =>
        bytes.Span switch
        {
            [0xEF, 0xBB, 0xBF, ..] => bytes[3..],
            [0xFF, 0xFE, ..] => Encoding.UTF8.GetBytes(Encoding.Unicode.GetString(bytes.Span[2..])),
            [0xFE, 0xFF, ..] => Encoding.UTF8.GetBytes(Encoding.BigEndianUnicode.GetString(bytes.Span[2..])),
            _ => bytes,
        };
}
