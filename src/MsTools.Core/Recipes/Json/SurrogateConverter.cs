using System.Text.Json;
using System.Text.Json.Serialization;

namespace MsTools.Core.Recipes;

/// <summary>Saves a type as another that JSON already knows.</summary>
internal class SurrogateConverter<T, TSaved>(Func<T, TSaved> save, Func<TSaved, T> restore) : JsonConverter<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        restore(JsonSerializer.Deserialize<TSaved>(ref reader, options)!);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, save(value), options);
}
