using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace MsTools.Core.Recipes;

/// <summary>
/// How objects become JSON. A step is saved as its constructor's parameters, and any other object as its properties
/// that have an init accessor, internal ones included. Computed properties are not saved.
/// </summary>
public static class SavedJson
{
    private const BindingFlags AnyInstance = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            PropertyNameCaseInsensitive = true,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters =
            {
                new JsonStringEnumConverter(allowIntegerValues: false),
                new CollectionConverters(),
                new SurrogateConverter<MassTolerance, string>(tolerance => tolerance.ToString(), MassTolerance.Parse),
                new SurrogateConverter<Series, double[]>(series => series.ToArray(), Series.Own),
                new SurrogateConverter<Recipe, SavedStep[]>(SavedStep.From, SavedStep.ToRecipe),
                new SurrogateConverter<IStep, SavedSettings>(SavedSettings.From, saved => saved.Restore<IStep>()),
                new SurrogateConverter<ILearner, SavedSettings>(SavedSettings.From, saved => saved.Restore<ILearner>()),
            },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { SaveInternalState } },
        };

    public static string Text<T>(T value) => JsonSerializer.Serialize(value, Options);

    /// <summary>Reads JSON, and reports any fault in it as our own error.</summary>
    public static object Read(JsonElement json, Type type)
    {
        try
        {
            return json.Deserialize(type, Options) ?? throw new JsonException("A value is null.");
        }
        catch (Exception fault)
            when (fault is JsonException or NotSupportedException or InvalidOperationException or ArgumentException)
        {
            throw Damaged(fault.Message);
        }
    }

    public static T Read<T>(JsonElement json) => (T)Read(json, typeof(T));

    public static T Parse<T>(ReadOnlyMemory<byte> utf8)
    {
        using var document = ParseDocument(utf8);
        return Read<T>(document.RootElement);
    }

    public static JsonDocument ParseDocument(ReadOnlyMemory<byte> utf8)
    {
        try
        {
            return JsonDocument.Parse(utf8);
        }
        catch (JsonException fault)
        {
            throw Damaged($"The JSON breaks off or goes wrong on line {fault.LineNumber + 1}.");
        }
    }

    public static MsToolsException Damaged(string cause) =>
        new($"It is damaged. {cause} Restore it from a copy, or export it again.");

    private static void SaveInternalState(JsonTypeInfo info)
    {
        if (info.Kind != JsonTypeInfoKind.Object)
        {
            return;
        }

        if (
            info.Type.Assembly == typeof(Spectrum).Assembly
            && info.Type.GetConstructor(AnyInstance, []) is { } constructor
        )
        {
            info.CreateObject = () => constructor.Invoke(null);
            info.Properties.Clear();
            var settable = info.Type.GetProperties(AnyInstance).Where(property => property.SetMethod is not null);
            foreach (var property in settable.OrderBy(Depth))
            {
                info.Properties.Add(Describe(info, property));
            }
        }
        else
        {
            foreach (var computed in info.Properties.Where(IsComputed).ToList())
            {
                info.Properties.Remove(computed);
            }
        }
    }

    private static bool IsComputed(JsonPropertyInfo property) =>
        property.Set is null && property.AssociatedParameter is null;

    // Members of the base class come first, so that a file opens with what all its kind have in common.
    private static int Depth(PropertyInfo property) => property.DeclaringType == property.ReflectedType ? 1 : 0;

    private static JsonPropertyInfo Describe(JsonTypeInfo owner, PropertyInfo property)
    {
        var allowsNull = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
        var saved = owner.CreateJsonPropertyInfo(
            property.PropertyType,
            JsonNamingPolicy.CamelCase.ConvertName(property.Name)
        );
        saved.Get = property.GetValue;
        saved.Set = (target, value) =>
            property.SetValue(
                target,
                value ?? (allowsNull ? null : throw new JsonException($"'{saved.Name}' is null."))
            );
        saved.ShouldSerialize = (_, value) => value is not null;
        saved.IsRequired = !allowsNull;
        return saved;
    }
}
