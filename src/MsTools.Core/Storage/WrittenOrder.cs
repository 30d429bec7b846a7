using System.Buffers;
using System.Text.Json;

namespace MsTools.Core.Storage;

/// <summary>
/// Puts the members of a file from MsTools 0.1.0 back into the order in which they were written, after a JSON tool has
/// moved them. Such a file has only the checksum that depends on that order.
/// </summary>
internal sealed class WrittenOrder
{
    // The order of metadata is the user's own, and can only be found by trying. Five names have 120 orders.
    private const int MostMetadataNames = 5;

    private readonly Utf8JsonWriter writer;
    private readonly string[] metadataNames;

    private WrittenOrder(Utf8JsonWriter writer, string[] metadataNames)
    {
        this.writer = writer;
        this.metadataNames = metadataNames;
    }

    /// <summary>The content in the order that has this checksum, or null if no order is found.</summary>
    /// <param name="pattern">The same content as MsTools writes it today.</param>
    public static JsonElement? Restore(JsonElement content, JsonElement pattern, string checksum)
    {
        string[] names = [.. MetadataNames(content).Distinct()];
        foreach (var order in names.Length <= MostMetadataNames ? Permutations(names) : [names])
        {
            var text = new ArrayBufferWriter<byte>();
            using (var writer = new Utf8JsonWriter(text))
            {
                new WrittenOrder(writer, order).Write(content, pattern, name: "", owner: default);
            }

            var ordered = JsonElement.Parse(text.WrittenSpan);
            if (Checksums.InOrder(ordered) == checksum)
            {
                return ordered;
            }
        }

        return null;
    }

    private static IEnumerable<string> MetadataNames(JsonElement content) =>
        ItemsOf(MemberOf(content, "assignments")).SelectMany(item => NamesOf(MemberOf(item, "metadata")));

    private static IEnumerable<string[]> Permutations(string[] names) =>
        names.Length <= 1
            ? [names]
            : names.SelectMany(first =>
                Permutations([.. names.Except([first])]).Select(rest => rest.Prepend(first).ToArray())
            );

    private static JsonElement MemberOf(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;

    private static JsonElement[] ItemsOf(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : [];

    private static string[] NamesOf(JsonElement owner) =>
        owner.ValueKind == JsonValueKind.Object ? [.. owner.EnumerateObject().Select(member => member.Name)] : [];

    private void Write(JsonElement element, JsonElement pattern, string name, JsonElement owner)
    {
        if (element.ValueKind == JsonValueKind.Object)
        {
            writer.WriteStartObject();
            foreach (var member in Ordered(element, pattern, name, owner))
            {
                writer.WritePropertyName(member.Name);
                Write(member.Value, MemberOf(pattern, member.Name), member.Name, element);
            }

            writer.WriteEndObject();
        }
        else if (element.ValueKind == JsonValueKind.Array)
        {
            var patterns = ItemsOf(pattern);
            writer.WriteStartArray();
            foreach (var (index, item) in element.EnumerateArray().Index())
            {
                Write(item, patterns.ElementAtOrDefault(index), name: "", owner: default);
            }

            writer.WriteEndArray();
        }
        else
        {
            element.WriteTo(writer);
        }
    }

    /// <summary>
    /// The pattern has the order of a type's members. Values by name each follow a rule of their own.
    /// </summary>
    private IEnumerable<JsonProperty> Ordered(JsonElement element, JsonElement pattern, string name, JsonElement owner)
    {
        var members = element.EnumerateObject().OrderBy(member => member.Name, StringComparer.Ordinal);
        var classes = ItemsOf(MemberOf(owner, "classes"));
        return name switch
        {
            "classSizes" when classes.Length == 0 => members.OrderByDescending(member => member.Value.GetDouble()),
            "classSizes" or "outOfBagErrorByClass" => Like([.. classes.Select(label => label.ToString())]),
            "quartiles" => members.OrderBy(member => member.Name != MemberOf(owner, "classAbove").ToString()),
            "silhouetteByCount" => members.OrderBy(member => member.Name.Length),
            "metadata" => Like(metadataNames),
            _ => Like(NamesOf(pattern)),
        };

        IEnumerable<JsonProperty> Like(string[] order) => members.OrderBy(member => Array.IndexOf(order, member.Name));
    }
}
