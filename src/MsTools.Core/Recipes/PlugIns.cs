using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace MsTools.Core.Recipes;

/// <summary>
/// What keeps a user's step as trustworthy as a built-in one: all its state is saved, and none changes later.
/// </summary>
public static class PlugIns
{
    private static readonly Type[] Kinds =
    [
        typeof(ISpectrumStep),
        typeof(ISpectrumFilter),
        typeof(IMergeStep),
        typeof(ISetStep),
    ];

    private static readonly Type[] PlainTypes =
    [
        typeof(bool),
        typeof(int),
        typeof(long),
        typeof(float),
        typeof(double),
        typeof(decimal),
        typeof(string),
        typeof(MassTolerance),
    ];

    // It is asked for each spectrum at each step, and reflection is slow.
    private static readonly ConcurrentDictionary<Type, bool> Verdicts = new();

    public static bool IsPlugIn(Type type) =>
        Verdicts.GetOrAdd(type, static key => !key.IsDefined(typeof(StepAttribute), inherit: false));

    /// <summary>Refuses a type that cannot run, or that would come back from a file as something else.</summary>
    public static void RequireUsable(Type type)
    {
        if (Fault(type) is { } fault)
        {
            throw new MsToolsException(ErrorKind.InvalidArgument, $"[{type.Name}] cannot be a step. {fault}");
        }
    }

    /// <summary>
    /// A copy through the saved form, so that a recipe holds what its file would, whatever the user does to the
    /// original.
    /// </summary>
    public static IStep Snapshot(IStep step) =>
        IsPlugIn(step.GetType())
            ? Run(step.GetType(), () =>
                JsonSerializer
                    .SerializeToElement(step, step.GetType(), SavedJson.Options)
                    .Deserialize(step.GetType(), SavedJson.Options)
            )
            : step;

    /// <summary>Makes a step of any kind from values by name. Those that are left out keep their defaults.</summary>
    /// <param name="convert">Turns a value into the type of its parameter.</param>
    public static IStep Create(
        string name,
        IEnumerable<KeyValuePair<string, object?>> values,
        Func<object?, Type, object?> convert
    )
    {
        var type = StepCatalog.Find(name);
        if (!Kinds.Any(type.IsAssignableTo) || type.IsAssignableTo(typeof(IFeatureRequest)))
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"'{name}' does not turn spectra into spectra. Use its own cmdlet."
            );
        }

        var known = PipelineText
            .Parameters(type)
            .ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);
        var typed = values.ToDictionary(
            entry => entry.Key,
            entry =>
                known.TryGetValue(entry.Key, out var property)
                    ? convert(entry.Value, property.PropertyType)
                    : throw new MsToolsException(
                        ErrorKind.InvalidArgument,
                        $"The step '{name}' has no parameter '{entry.Key}'. "
                            + $"It takes {(known.Count == 0 ? "none" : DisplayText.Some(known.Keys, most: 20))}."
                    )
        );
        return Run(type, () =>
            JsonSerializer.SerializeToElement(typed, SavedJson.Options).Deserialize(type, SavedJson.Options)
        );
    }

    private static IStep Run(Type type, Func<object?> create)
    {
        try
        {
            return (IStep)create()!;
        }
        catch (Exception fault) when (fault is not (MsToolsException or OperationCanceledException))
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"The step [{type.Name}] cannot be made from its parameters: {fault.Message}",
                fault
            );
        }
    }

    private static string? Fault(Type type)
    {
        if (type.IsAbstract || type.ContainsGenericParameters || !Kinds.Any(type.IsAssignableTo))
        {
            return "Make it a class that implements MsTools.ISpectrumStep, ISpectrumFilter, IMergeStep or ISetStep.";
        }

        if (type.GetFields(BindingFlags.Public | BindingFlags.Instance) is [var field, ..])
        {
            return $"Its field '{field.Name}' would not be saved. Make it a property.";
        }

        var parameters = PipelineText.Parameters(type).ToList();
        if (parameters.Find(property => !IsPlain(property.PropertyType)) is { } odd)
        {
            return $"Its property '{odd.Name}' has the type [{odd.PropertyType.Name}], which cannot be saved. "
                + "Declare it as a number, a string, a Boolean, an enum, a MassTolerance, or an array of these.";
        }

        return CanBeRestored(type, parameters)
            ? null
            : "Give it a constructor without parameters, or only one whose parameters are named as its properties.";
    }

    private static bool CanBeRestored(Type type, List<PropertyInfo> parameters)
    {
        bool IsSaved(ParameterInfo argument) =>
            parameters.Exists(property => property.Name.Equals(argument.Name, StringComparison.OrdinalIgnoreCase));

        return type.GetConstructor([]) is not null
            || (type.GetConstructors() is [var only] && only.GetParameters().All(IsSaved));
    }

    private static bool IsPlain(Type type)
    {
        var item = type.IsSZArray ? type.GetElementType()! : Nullable.GetUnderlyingType(type) ?? type;
        return item.IsEnum || PlainTypes.Contains(item);
    }
}
