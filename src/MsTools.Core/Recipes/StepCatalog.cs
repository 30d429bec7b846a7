using System.Collections.Concurrent;
using System.Reflection;

namespace MsTools.Core.Recipes;

/// <summary>The name of a step or learner in saved files, and the version of its rules.</summary>
public readonly record struct StepName(string Name, int Version);

/// <summary>Maps steps and learners to their saved names and back. A file can only name what is listed here.</summary>
public static class StepCatalog
{
    private static readonly Lazy<Dictionary<StepName, Type>> BuiltIn = new(() =>
        typeof(StepCatalog)
            .Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(StepAttribute), inherit: false))
            .SelectMany(type => VersionsOf(type).Select(name => KeyValuePair.Create(name, type)))
            .ToDictionary()
    );

    private static readonly ConcurrentDictionary<string, Type> PlugInsByName = new(StringComparer.OrdinalIgnoreCase);
    private static readonly ConcurrentDictionary<Type, string> PlugInNames = new();

    /// <summary>Every built-in step and learner, and every registered plug-in.</summary>
    public static IEnumerable<Type> Types => BuiltIn.Value.Values.Distinct().Concat(PlugInsByName.Values);

    /// <summary>
    /// Registers a user's step. A later type of the same name replaces it, as when a script is run again.
    /// </summary>
    public static void Register(string name, Type type)
    {
        if (BuiltIn.Value.Keys.Any(key => key.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        {
            throw new MsToolsException(
                ErrorKind.AlreadyExists,
                $"'{name}' is the name of a built-in step. Choose another name."
            );
        }

        if (!PlugIns.IsPlugIn(type))
        {
            throw new MsToolsException(
                ErrorKind.AlreadyExists,
                $"[{type.Name}] is a built-in step, which needs no registering."
            );
        }

        PlugIns.RequireUsable(type);
        PlugInsByName[name] = type;
        PlugInNames[type] = name;
    }

    public static StepName NameOf(Type type)
    {
        if (type.GetCustomAttribute<StepAttribute>() is { } attribute)
        {
            return new(attribute.Name, attribute.Version + (type.IsAssignableTo(typeof(IRevisedStep)) ? 1 : 0));
        }

        return PlugInNames.TryGetValue(type, out var name)
            ? new(name, 1)
            : throw new MsToolsException(
                ErrorKind.NotFound,
                $"The step [{type.Name}] is not registered. Pass it to Register-SpectrumStep first."
            );
    }

    /// <summary>The newest version of the step with this name, in any case of letters.</summary>
    public static Type Find(string name) =>
        Find(
            BuiltIn
                .Value.Keys.Where(key => key.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .DefaultIfEmpty(new(name, 1))
                .MaxBy(key => key.Version)
        );

    public static Type Find(StepName name)
    {
        if (BuiltIn.Value.TryGetValue(name, out var type) || PlugInsByName.TryGetValue(name.Name, out type))
        {
            return type;
        }

        throw BuiltIn.Value.Keys.Any(key => key.Name == name.Name)
            ? new MsToolsException(
                ErrorKind.UnsupportedFormat,
                $"Version {name.Version} of the step '{name.Name}' comes from a newer MsTools. Update the module."
            )
            : new MsToolsException(
                ErrorKind.NotFound,
                $"The step '{name.Name}' is not known. "
                    + "If it is a plug-in, pass it to Register-SpectrumStep first; otherwise update MsTools."
            );
    }

    /// <summary>
    /// Makes the recipe entry for a request. One that needs the whole set stays unfitted unless its fit is given.
    /// </summary>
    /// <param name="savedVersion">
    /// The version in a file, which may be the earlier of an <see cref="IRevisedStep"/>.
    /// </param>
    public static RecipeStep Entry(IStep request, IStep? fitted = null, int? savedVersion = null)
    {
        var (name, newest) = NameOf(request.GetType());
        var version = request is IRevisedStep ? savedVersion ?? newest : newest;
        request = PlugIns.Snapshot(request);
        if (request is not (ISetStep or ITableRequest))
        {
            return new(name, version, request, action: request);
        }

        return new(name, version, request, fitted is null ? null : PlugIns.Snapshot(fitted));
    }

    /// <summary>Whether the step runs the second version of its rule.</summary>
    public static bool IsRevised(this RecipeStep step) => step is { Request: IRevisedStep, Version: > 1 };

    /// <summary>Whether steps of this type take a feature table, and not spectra.</summary>
    public static bool FollowsTable(Type type) =>
        type.IsAssignableTo(typeof(ITableStep)) || type.IsAssignableTo(typeof(ITableRequest));

    /// <summary>Makes an unfitted recipe.</summary>
    public static Recipe RecipeOf(params IEnumerable<IStep> requests) =>
        new([.. requests.Select(request => Entry(request))]);

    /// <summary>
    /// Keeps the work on the calling thread if a step is a PowerShell class, which is slow or hangs on any other.
    /// </summary>
    public static WorkContext For(this WorkContext work, params IEnumerable<RecipeStep> steps) =>
        steps.Any(step => IsScript(step.Request) || IsScript(step.Action)) ? work with { Threads = 1 } : work;

    private static StepName[] VersionsOf(Type type)
    {
        var newest = NameOf(type);
        return type.IsAssignableTo(typeof(IRevisedStep))
            ? [newest with { Version = newest.Version - 1 }, newest]
            : [newest];
    }

    private static bool IsScript(IStep? step) => step is not null && step.GetType().Assembly.IsDynamic;
}
