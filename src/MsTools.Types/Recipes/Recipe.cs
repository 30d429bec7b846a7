namespace MsTools;

/// <summary>The steps that made an object, in order. It prints as the pipeline that would repeat them.</summary>
public sealed class Recipe
{
    internal Recipe(ValueList<RecipeStep> steps) => Steps = steps;

    /// <summary>The recipe of a raw spectrum.</summary>
    public static Recipe Empty { get; } = new([]);

    public ValueList<RecipeStep> Steps { get; }

    /// <summary>Whether each step that needs the whole set has its fitted values.</summary>
    public bool IsFitted => Steps.All(step => step.Action is not null);

    public override string ToString() => string.Join(" | ", Steps.Select(step => step.Command));

    internal Recipe Then(RecipeStep step) => new([.. Steps.AsSpan(), step]);
}
