using System.Buffers;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using MsTools.Core.Recipes;

namespace MsTools.Core.Storage;

/// <summary>One kind of file that MsTools saves: versioned JSON, gzipped if the name ends in <c>.gz</c>.</summary>
/// <param name="Kind">What the file holds, in one word, such as "model".</param>
/// <param name="Version">The newest version of this kind's format.</param>
/// <param name="HasChecksum">
/// Whether the content is sealed. A changed digit in a model would change its answers in silence, whereas a recipe is
/// meant to be read and edited.
/// </param>
public sealed record SavedFile(string Kind, int Version, bool HasChecksum)
{
    public const int MostBytes = 1 << 30;

    public static SavedFile Recipe { get; } = new("recipe", 1, HasChecksum: false);

    /// <summary>What brings the content of older files up to <see cref="Version"/>, the oldest first.</summary>
    public IReadOnlyList<Migration> Migrations { get; init; } = [];

    private string Format => $"MsTools {Kind}";

    public void Save<T>(T content, string path, bool replace) => WholeFile.Write(path, replace, file =>
        {
            using var packed = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                ? new GZipStream(file, CompressionLevel.Optimal)
                : file;
            Write(content, packed);
        });

    public void Write<T>(T content, Stream stream)
    {
        using var json = JsonSerializer.SerializeToDocument(content, SavedJson.Options);
        using var writer = new Utf8JsonWriter(
            stream,
            new()
            {
                Indented = !HasChecksum,
                NewLine = "\n",
                Encoder = SavedJson.Options.Encoder,
            }
        );
        writer.WriteStartObject();
        writer.WriteString("format", Format);
        writer.WriteNumber("version", Version);
        writer.WriteString("writtenBy", $"MsTools {typeof(SavedFile).Assembly.GetName().Version!.ToString(3)}");
        if (HasChecksum)
        {
            writer.WriteString("checksum", Checksum(json.RootElement));
        }

        writer.WritePropertyName(Kind);
        json.WriteTo(writer);
        writer.WriteEndObject();
    }

    /// <summary>Loads a file. Every fault names it.</summary>
    public T Load<T>(string path, Func<JsonElement, T> read)
    {
        try
        {
            using var file = File.OpenRead(path);
            return Read(file, read);
        }
        catch (MsToolsException fault)
        {
            throw fault.About(path);
        }
    }

    public T Read<T>(Stream stream, Func<JsonElement, T> read)
    {
        var bytes = AsUtf8(Unpack(stream));
        if (!bytes.Span.TrimStart(" \t\r\n"u8).StartsWith("{"u8))
        {
            throw NotThisKind(bytes.IsEmpty ? "It is empty" : "It is not JSON");
        }

        using var document = SavedJson.ParseDocument(bytes);
        try
        {
            return read(Content(document.RootElement));
        }
        catch (InvalidOperationException)
        {
            // JsonElement finds text that is not valid UTF-8 only when it is read.
            throw SavedJson.Damaged("It holds text that cannot be read.");
        }
    }

    private JsonElement Content(JsonElement root)
    {
        var format = root.TryGetProperty("format", out var element) ? element.ToString() : "";
        if (format != Format)
        {
            throw NotThisKind(
                format.StartsWith("MsTools ", StringComparison.Ordinal)
                    ? $"It is an {format}"
                    : "It was not written by MsTools"
            );
        }

        var version = root.TryGetProperty("version", out element) ? SavedJson.Read<int>(element) : 0;
        if (version > Version)
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                $"It has format version {version}, from a newer MsTools; this one reads up to version {Version}. "
                    + "Update the module."
            );
        }

        if (version < 1 || !root.TryGetProperty(Kind, out var content))
        {
            throw SavedJson.Damaged($"Its version or its {Kind} is missing.");
        }

        return !HasChecksum || (root.TryGetProperty("checksum", out element) && element.ToString() == Checksum(content))
            ? Migration.Apply(Migrations, content, version)
            : throw SavedJson.Damaged("Its content does not match its checksum.");
    }

    private MsToolsException NotThisKind(string cause) =>
        new(
            ErrorKind.UnsupportedFormat,
            $"{cause}, so it cannot be read as a {Kind}. Give a file that MsTools exported as a {Kind}."
        );

    /// <summary>Hashes the values and not their spelling, so that a file survives being reformatted.</summary>
    internal static string Checksum(JsonElement content)
    {
        var values = new ArrayBufferWriter<byte>();
        Collect(content, values);
        return Convert.ToHexStringLower(SHA256.HashData(values.WrittenSpan));
    }

    private static void Collect(JsonElement element, ArrayBufferWriter<byte> values)
    {
        values.Write([(byte)element.ValueKind]);
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var member in element.EnumerateObject())
                {
                    Encoding.UTF8.GetBytes(member.Name, values);
                    Collect(member.Value, values);
                }

                break;
            case JsonValueKind.Array:
                foreach (var item in element.EnumerateArray())
                {
                    Collect(item, values);
                }

                break;
            case JsonValueKind.Number:
                // Adding zero turns -0 into 0, which is what other JSON tools make of it.
                values.Write(BitConverter.GetBytes(element.GetDouble() + 0.0));
                break;
            case JsonValueKind.String:
                Encoding.UTF8.GetBytes(element.GetString(), values);
                break;
        }

        values.Write([(byte)0]);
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
            if (all.Length + count > MostBytes)
            {
                throw new MsToolsException(
                    ErrorKind.LimitExceeded,
                    $"It holds more than the limit of {MostBytes >> 20} MB. Check that it is the right file."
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
