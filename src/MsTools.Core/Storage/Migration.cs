using System.Text.Json;
using System.Text.Json.Nodes;
using MsTools.Core.Recipes;

namespace MsTools.Core.Storage;

/// <summary>Rewrites the content of an older file, after its checksum was checked and before it is read.</summary>
/// <param name="ToVersion">The format version that needs the change. Files of any lower version get it.</param>
/// <param name="Change">
/// Edits the content in place. That may be damaged, so it passes over what it does not find, and the reader objects.
/// </param>
public sealed record Migration(int ToVersion, Action<JsonNode> Change)
{
    internal static JsonElement Apply(IEnumerable<Migration> migrations, JsonElement content, int version)
    {
        Migration[] due = [.. migrations.Where(migration => migration.ToVersion > version)];
        JsonNode? editable = content.ValueKind switch
        {
            JsonValueKind.Object => JsonObject.Create(content),
            JsonValueKind.Array => JsonArray.Create(content),
            _ => null,
        };
        if (due.Length == 0 || editable is null)
        {
            return content;
        }

        try
        {
            Array.ForEach(due, migration => migration.Change(editable));
        }
        catch (ArgumentException)
        {
            throw SavedJson.Damaged("It names a member twice.");
        }

        return JsonSerializer.SerializeToElement(editable);
    }
}
