namespace MsTools;

/// <summary>
/// One entry of a recipe: what was asked for and, for a step that needs the whole set, what was fitted.
/// </summary>
public sealed class RecipeStep
{
    internal RecipeStep(string name, int version, IStep request, IStep? action) =>
        (Name, Version, Request, Action) = (name, version, request, action);

    /// <summary>The name in saved files.</summary>
    public string Name { get; }

    /// <summary>The version of the step's rules for values that the user left out.</summary>
    public int Version { get; }

    /// <summary>The PowerShell command that repeats the step.</summary>
    public string Command => PipelineText.Command(Name, Request);

    public NamedValues<object?> Parameters => PipelineText.Properties(Request);

    /// <summary>Whether the step learns something from the whole set.</summary>
    public bool NeedsSet => Request is ISetStep or ITableRequest;

    /// <summary>What the step learnt from the set, or null if it has not been fitted or needs no set.</summary>
    public NamedValues<object?>? FittedValues =>
        NeedsSet && Action is not null ? PipelineText.Properties(Action) : null;

    internal IStep Request { get; }

    /// <summary>Whether its fit holds something of the spectra or rows that it was fitted on.</summary>
    internal bool LearnsFromSet => Request is ISetStep or ITableRequest { LearnsFromRows: true };

    /// <summary>Whether it takes a feature table, and not spectra.</summary>
    internal bool FollowsTable => Request is ITableStep or ITableRequest;

    /// <summary>
    /// What runs on each spectrum: the request itself, or the result of fitting it. Null until fitted.
    /// </summary>
    internal IStep? Action { get; }

    public override string ToString() => Command;
}
