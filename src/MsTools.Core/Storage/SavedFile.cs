using System.IO.Compression;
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

    private const string ChecksumMember = "checksum";
    private const string AnyOrderMember = "anyOrderChecksum";
    private const int LongestHeaderValue = 1000;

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
            var checksum = Checksum(json.RootElement);
            writer.WriteString(ChecksumMember, checksum);
            writer.WriteString(AnyOrderMember, Checksums.InAnyOrder(json.RootElement, checksum));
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
        try
        {
            return Read(SavedBytes.Read(stream), read);
        }
        catch (InvalidOperationException)
        {
            // JsonElement finds text that is not valid UTF-8 only when it is read.
            throw SavedJson.Damaged("It holds text that cannot be read.");
        }
        catch (OutOfMemoryException)
        {
            throw new MsToolsException(
                ErrorKind.LimitExceeded,
                $"It is damaged, or too large for the {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20} MB of "
                    + "memory that may be used. Check that it is the right file, or open it with more memory."
            );
        }
    }

    /// <summary>The value of the member "checksum" for this content.</summary>
    internal static string Checksum(JsonElement content) => Checksums.InOrder(content);

    private static string TextOf(Dictionary<string, ReadOnlyMemory<byte>> members, string name) =>
        members.TryGetValue(name, out var value) && value.Length <= LongestHeaderValue
            ? JsonElement.Parse(value.Span).ToString()
            : "";

    private T Read<T>(ReadOnlyMemory<byte> bytes, Func<JsonElement, T> read)
    {
        if (!bytes.Span.TrimStart(" \t\r\n"u8).StartsWith("{"u8))
        {
            throw NotThisKind(bytes.IsEmpty ? "It is empty" : "It is not JSON");
        }

        var members = SavedBytes.Members(bytes);
        var version = CheckedVersion(members);
        using var document = SavedJson.ParseDocument(members[Kind]);
        T ReadMigrated(JsonElement content) => read(Migration.Apply(Migrations, content, version));
        return ReadMigrated(HasChecksum ? Verified(document.RootElement, members, ReadMigrated) : document.RootElement);
    }

    private static JsonElement Verified<T>(
        JsonElement content,
        Dictionary<string, ReadOnlyMemory<byte>> members,
        Func<JsonElement, T> read
    )
    {
        var checksum = TextOf(members, ChecksumMember);
        if (checksum == Checksum(content))
        {
            return content;
        }

        if (members.ContainsKey(AnyOrderMember))
        {
            var isWhole = TextOf(members, AnyOrderMember) == Checksums.InAnyOrder(content, checksum);
            return isWhole ? content : throw WrongChecksum();
        }

        return WrittenOrder.Restore(content, Rewritten(content, read), checksum) ?? throw WrongChecksum();
    }

    private static JsonElement Rewritten<T>(JsonElement content, Func<JsonElement, T> read)
    {
        try
        {
            return JsonSerializer.SerializeToElement<object?>(read(content), SavedJson.Options);
        }
        catch (MsToolsException fault) when (fault.Kind == ErrorKind.InvalidData)
        {
            throw WrongChecksum();
        }
    }

    private static MsToolsException WrongChecksum() => SavedJson.Damaged("Its content does not match its checksum.");

    private int CheckedVersion(Dictionary<string, ReadOnlyMemory<byte>> members)
    {
        var format = TextOf(members, "format");
        if (format != Format)
        {
            throw NotThisKind(
                format.StartsWith("MsTools ", StringComparison.Ordinal)
                    ? $"It is an {format}"
                    : "It was not written by MsTools"
            );
        }

        var version = int.TryParse(TextOf(members, "version"), out var number) ? number : 0;
        if (version > Version)
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                $"It has format version {version}, from a newer MsTools; this one reads up to version {Version}. "
                    + "Update the module."
            );
        }

        if (version < 1 || !members.ContainsKey(Kind))
        {
            throw SavedJson.Damaged($"Its version or its {Kind} is missing.");
        }

        return HasChecksum && !members.ContainsKey(ChecksumMember)
            ? throw SavedJson.Damaged("Its checksum is missing.")
            : version;
    }

    private MsToolsException NotThisKind(string cause) =>
        new(
            ErrorKind.UnsupportedFormat,
            $"{cause}, so it cannot be read as a {Kind}. Give a file that MsTools exported as a {Kind}."
        );
}
