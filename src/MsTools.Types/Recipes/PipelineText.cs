using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text;

namespace MsTools;

/// <summary>Writes steps and learners as PowerShell commands. Text from users is always quoted.</summary>
internal static class PipelineText
{
    // PowerShell ends a single-quoted string at any of these, not only at the ASCII apostrophe.
    private const string SingleQuotes = "'\u2018\u2019\u201A\u201B";

    /// <summary>
    /// The properties that can be set, directly or through a constructor. The others are computed from these.
    /// </summary>
    public static IEnumerable<PropertyInfo> Parameters(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property =>
                property.GetIndexParameters().Length == 0
                && property.CanRead
                && (
                    property.SetMethod is { IsPublic: true }
                    || type.GetConstructors()
                        .SelectMany(constructor => constructor.GetParameters())
                        .Any(parameter => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))
                )
            );

    /// <summary>
    /// The values of the parameters. A plug-in's arrays are copied, so that nobody changes a recipe through them.
    /// </summary>
    public static NamedValues<object?> Properties(object settings) =>
        new(
            Parameters(settings.GetType())
                .Select(property => KeyValuePair.Create(property.Name, Detached(property.GetValue(settings))))
        );

    public static string Command(string name, object settings) =>
        settings.GetType().GetCustomAttribute<StepAttribute>()?.Command is { } command
            ? command + Arguments(settings)
            : $"Invoke-SpectrumStep -Name {Literal(name)} -Parameter {Table(Properties(settings))}";

    public static string Literal(object? value) =>
        value switch
        {
            null => "$null",
            bool flag => flag ? "$true" : "$false",
            Enum choice => choice.ToString(),
            double number when !double.IsFinite(number) =>
                $"([double]'{number.ToString(CultureInfo.InvariantCulture)}')",
            double or float or decimal or int or long => Convert.ToString(value, CultureInfo.InvariantCulture)!,
            string text => Quoted(text),
            IDictionary table => Table(table),
            IEnumerable items => $"@({string.Join(", ", items.Cast<object?>().Select(Element))})",
            _ => Quoted(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    private static object? Detached(object? value) => value is Array items ? items.Clone() : value;

    private static string Arguments(object settings)
    {
        var values = Properties(settings);
        var text = new StringBuilder();
        foreach (var parameter in settings.GetType().GetConstructors()[0].GetParameters())
        {
            var value = values[parameter.Name!];
            if (value is not null && !(parameter.HasDefaultValue && value.Equals(parameter.DefaultValue)))
            {
                text.Append(" -")
                    .Append(parameter.Name)
                    .Append(
                        value switch
                        {
                            true => "",
                            false => ":$false",
                            _ => $" {Literal(value)}",
                        }
                    );
            }
        }

        return text.ToString();
    }

    // Inside an array or a table, a bare word would be run as a command.
    private static string Element(object? value) => value is Enum choice ? Quoted(choice.ToString()) : Literal(value);

    private static string Table(IDictionary table)
    {
        var entries = table.Keys.Cast<object>().Select(key => $"{Element(key)} = {Element(table[key])}");
        return "@{" + string.Join("; ", entries) + "}";
    }

    private static string Quoted(string text) => $"'{string.Concat(text.Select(Escaped))}'";

    private static string Escaped(char letter) =>
        new(letter, SingleQuotes.Contains(letter, StringComparison.Ordinal) ? 2 : 1);
}
