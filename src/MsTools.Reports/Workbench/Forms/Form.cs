using System.ComponentModel;
using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using MsTools.Core.Recipes;

namespace MsTools.Reports.Workbench;

/// <summary>The form of one step, learner or analysis, generated from its record or plug-in class.</summary>
internal sealed partial class Form
{
    private readonly Type type;

    public Form(Type type, CommandHelp help)
    {
        this.type = type;
        Name = StepCatalog.NameOf(type).Name;
        Command = type.GetCustomAttribute<StepAttribute>()?.Command;
        Title = Command is null ? Name : Captions.OfStep(Name);
        Group = Cmdlet is null ? Name : Captions.Cmdlets.GetValueOrDefault(Cmdlet, Cmdlet);
        Help = help.Of(Cmdlet);

        var blank = type.GetConstructor([]) is null ? null : TryCreate([]);
        Fields =
        [
            .. Parameters()
                .Select(property =>
                    Describe(property, blank) with
                    {
                        Help = WithoutMethods(help.Of(Cmdlet, property.Name)),
                    }
                ),
        ];
    }

    public string Name { get; }

    public string Title { get; }

    /// <summary>What the methods of one cmdlet share. A plug-in is a group of its own.</summary>
    public string Group { get; }

    /// <summary>With its fixed arguments. Null for a plug-in.</summary>
    public string? Command { get; }

    public string? Help { get; }

    public IReadOnlyList<Field> Fields { get; }

    internal string? Cmdlet => Command?.Split(' ')[0];

    /// <summary>
    /// Makes the record. This runs the constructor of a plug-in, so call it on the pipeline's thread.
    /// </summary>
    public object Create(IReadOnlyDictionary<string, string?> values) =>
        Construct(
            Fields
                .Select(field => (field.Name, Value: field.Parse(values.GetValueOrDefault(field.Name))))
                .Where(entry => entry.Value is not null)
                .ToDictionary()
        );

    /// <summary>The form as it would be filled in to make these settings.</summary>
    public FilledForm Fill(object settings)
    {
        var values = PipelineText.Properties(settings);
        return new(
            Name,
            Fields
                .Where(field => Field.TextOf(values[field.Name]) != field.Default)
                .ToDictionary(field => field.Name, field => Field.TextOf(values[field.Name]))
        );
    }

    // A form shows only the parameters of its own method, so "For Snip:" says nothing there. A text on several methods
    // keeps their names.
    private static string? WithoutMethods(string? help) =>
        help is not null && MethodNames().Matches(help) is [{ Index: 0 } only]
            ? char.ToUpperInvariant(help[only.Length]) + help[(only.Length + 1)..]
            : help;

    [GeneratedRegex(@"\bFor ([^:.]+:|[A-Z]\w+( and \w+)?,) (?=.)")]
    private static partial Regex MethodNames();

    private ParameterInfo[] Arguments() =>
        type.GetConstructor([]) is null ? type.GetConstructors()[0].GetParameters() : [];

    // A record's properties come in no useful order, and its constructor has them in that of their importance.
    private IEnumerable<PropertyInfo> Parameters() =>
        PipelineText.Parameters(type).OrderBy(property => ArgumentOf(property)?.Position ?? int.MaxValue);

    private ParameterInfo? ArgumentOf(PropertyInfo property) =>
        Array.Find(Arguments(), argument => property.Name.Equals(argument.Name, StringComparison.OrdinalIgnoreCase));

    private Field Describe(PropertyInfo property, object? blank)
    {
        var argument = ArgumentOf(property);
        var usual = argument is { HasDefaultValue: true }
            ? argument.DefaultValue
            : argument?.GetCustomAttribute<DefaultValueAttribute>()?.Value
                ?? (blank is null ? null : property.GetValue(blank));
        var field = new Field(property.Name, property.PropertyType)
        {
            Default = Field.TextOf(usual),
            IsRequired = argument is { HasDefaultValue: false },
        };
        return field.Plain.IsEnum ? field with { Choices = ChoicesOf(field) } : field;
    }

    // Some values of an enumeration belong to another record. If none can be tried alone, all are offered.
    private string[] ChoicesOf(Field field)
    {
        var all = Enum.GetNames(field.Plain);
        var accepted = Array.FindAll(all, choice => TryCreate(new() { [field.Name] = choice }) is not null);
        return accepted.Length > 0 ? accepted : all;
    }

    private object? TryCreate(Dictionary<string, object?> values)
    {
        try
        {
            return Construct(values);
        }
        catch (MsToolsException)
        {
            return null;
        }
    }

    private object Construct(Dictionary<string, object?> values)
    {
        try
        {
            return JsonSerializer.SerializeToElement(values, SavedJson.Options).Deserialize(type, SavedJson.Options)!;
        }
        catch (Exception fault) when (fault is not MsToolsException)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"'{Name}' cannot be made from these values: {fault.Message}",
                fault
            );
        }
    }
}
