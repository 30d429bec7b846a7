using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace MsTools.Core.Storage;

/// <summary>Hashes the values of JSON and not their spelling, so that a file survives being reformatted.</summary>
internal sealed class Checksums
{
    private const int PieceSize = 1 << 16;

    private readonly ArrayBufferWriter<byte> values = new();
    private readonly IncrementalHash hash;
    private readonly bool sortsMembers;

    private Checksums(IncrementalHash hash, bool sortsMembers)
    {
        this.hash = hash;
        this.sortsMembers = sortsMembers;
    }

    /// <summary>The checksum of the members in the order in which they stand. Every release checks it.</summary>
    public static string InOrder(JsonElement content) => Of(content, prefix: "", sortsMembers: false);

    /// <summary>The checksum that holds in any order of the members. It also vouches for the other one.</summary>
    public static string InAnyOrder(JsonElement content, string inOrder) => Of(content, inOrder, sortsMembers: true);

    private static string Of(JsonElement content, string prefix, bool sortsMembers)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(prefix));
        var checksum = new Checksums(hash, sortsMembers);
        checksum.Collect(content);
        hash.AppendData(checksum.values.WrittenSpan);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private void Collect(JsonElement element)
    {
        values.Write([(byte)element.ValueKind]);
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var member in MembersOf(element))
                {
                    Encoding.UTF8.GetBytes(member.Name, values);
                    Collect(member.Value);
                }

                break;
            case JsonValueKind.Array:
                foreach (var item in element.EnumerateArray())
                {
                    Collect(item);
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
        if (values.WrittenCount >= PieceSize)
        {
            hash.AppendData(values.WrittenSpan);
            values.ResetWrittenCount();
        }
    }

    private IEnumerable<JsonProperty> MembersOf(JsonElement element) =>
        sortsMembers
            ? element.EnumerateObject().OrderBy(member => member.Name, StringComparer.Ordinal)
            : element.EnumerateObject();
}
