using System.Collections;
using System.Globalization;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace MsTools.Reports.Workbench;

/// <summary>
/// One parameter of a form. Its value travels as the text that the user typed, so that a mistake in it is never lost.
/// </summary>
internal sealed partial record Field(string Name, [property: JsonIgnore] Type Type)
{
    /// <summary>The text of the value that it has when left empty. Null if the step decides, or needs none.</summary>
    public string? Default { get; init; }

    public bool IsRequired { get; init; }

    public string? Help { get; init; }

    /// <summary>The names of an enumeration that the step accepts.</summary>
    public IReadOnlyList<string>? Choices { get; init; }

    public string Label => Captions.Of(Name);

    /// <summary>Which control the page shows.</summary>
    public string Control =>
        Plain switch
        {
            _ when Item is not null => Item == typeof(string) ? "lines" : "list",
            { IsEnum: true } => "choice",
            _ when Plain == typeof(bool) => "switch",
            _ when Plain == typeof(string) => "text",
            _ => Plain == typeof(MassTolerance) ? "tolerance" : "number",
        };

    internal Type Plain => Nullable.GetUnderlyingType(Type) ?? Type;

    private Type? Item => Type == typeof(ValueList<double>) ? typeof(double) : Type.GetElementType();

    public static string? TextOf(object? value) =>
        value switch
        {
            null => null,
            string text => text,
            bool flag => flag ? "true" : "false",
            string[] lines => string.Join("\n", lines),
            IEnumerable items => string.Join(", ", items.Cast<object>().Select(TextOf)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    /// <summary>Null where the default is to apply.</summary>
    public object? Parse(string? text)
    {
        // A text that has a default is shown filled in, so emptying it means the empty text.
        if (text is null || (string.IsNullOrWhiteSpace(text) && !(Control is "text" or "lines" && Default is not null)))
        {
            return !IsRequired ? null
                : Default is null ? throw Refusal($"-{Name} has no value yet. Give it one.")
                : Parse(Default);
        }

        if (Item is null)
        {
            return Parse(text, Plain);
        }

        if (Item != typeof(string) && MayHaveDecimalComma(text))
        {
            throw Refusal(
                $"-{Name} is '{text}'. Write decimals with a point, and put a space between the values: 4336.2, 6266.5."
            );
        }

        var words = text.Split(
            Item == typeof(string) ? ['\n'] : [',', ';', ' ', '\t'],
            StringSplitOptions.RemoveEmptyEntries
        );
        return Array.ConvertAll(words, word => Parse(word, Item));
    }

    /// <summary>
    /// A comma between digits parts two values only if nothing else does, and no shorter number follows it.
    /// </summary>
    private static bool MayHaveDecimalComma(string text) =>
        CommaBetweenDigits()
            .Matches(text)
            .Any(comma =>
                text.AsSpan().Trim().ContainsAny(" ;\t") || comma.Groups["after"].Length < comma.Groups["before"].Length
            );

    [GeneratedRegex(@"(?<![\d.])(?<before>\d+),(?=(?<after>\d+))")]
    private static partial Regex CommaBetweenDigits();

    private static MsToolsException Refusal(string message) => new(ErrorKind.InvalidArgument, message);

    private object Parse(string text, Type type)
    {
        var invariant = CultureInfo.InvariantCulture;
        return (type.IsEnum ? TypeCode.Empty : Type.GetTypeCode(type)) switch
        {
            TypeCode.String => text,
            TypeCode.Boolean => bool.TryParse(text, out var flag) ? flag : throw Not("true or false"),
            TypeCode.Int32 => int.TryParse(text, invariant, out var whole) ? whole : throw Not("a whole number"),
            TypeCode.Int64 => long.TryParse(text, invariant, out var large) ? large : throw Not("a whole number"),
            TypeCode.Empty => Enum.TryParse(type, text, ignoreCase: true, out var choice)
            && Enum.IsDefined(type, choice)
                ? choice
                : throw Not($"one of {string.Join(", ", Choices ?? Enum.GetNames(type))}"),
            TypeCode.Object => Tolerance(text),
            _ => double.TryParse(text, NumberStyles.Float, invariant, out var number) && !double.IsNaN(number)
                ? number
                : throw Not("a number, such as 2.5"),
        };

        MsToolsException Not(string wanted) => Refusal($"-{Name} is '{text}'. Give {wanted}.");
    }

    private MassTolerance Tolerance(string text)
    {
        try
        {
            return MassTolerance.Parse(text);
        }
        catch (MsToolsException fault)
        {
            throw fault.About($"-{Name}");
        }
    }
}
