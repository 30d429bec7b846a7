using System.Text.Json;
using System.Text.Json.Serialization;

namespace MsTools.Core.Recipes;

/// <summary>Saves <see cref="ValueList{T}"/> as an array and <see cref="NamedValues{T}"/> as an object.</summary>
internal sealed class CollectionConverters : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) => ConverterFor(typeToConvert) is not null;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)
            Activator.CreateInstance(ConverterFor(typeToConvert)!.MakeGenericType(typeToConvert.GenericTypeArguments))!;

    private static Type? ConverterFor(Type type)
    {
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        return definition == typeof(ValueList<>) ? typeof(ListConverter<>)
            : definition == typeof(NamedValues<>) ? typeof(NamesConverter<>)
            : null;
    }

    private static TItems WithoutNulls<TItems, T>(TItems items, IEnumerable<T> values) =>
        default(T) is null && Nullable.GetUnderlyingType(typeof(T)) is null && values.Any(value => value is null)
            ? throw new JsonException("A list holds a null.")
            : items;

    private sealed class ListConverter<T>()
        : SurrogateConverter<ValueList<T>, T[]>(
            list => list.AsSpan().ToArray(),
            items => new(WithoutNulls(items, items))
        );

    private sealed class NamesConverter<T>()
        : SurrogateConverter<NamedValues<T>, OrderedDictionary<string, T>>(
            values => new(values),
            values => new(WithoutNulls(values, values.Values))
        );
}
