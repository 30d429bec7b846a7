namespace MsTools.Core.Steps;

/// <summary>Finds the steps of a recipe whose parameters were edited after it had been fitted.</summary>
public static class EditedSteps
{
    public static IEnumerable<string> Warnings(Recipe recipe) =>
        from step in recipe.Steps
        where step.FittedValues is not null
        from asked in step.Parameters
        where step.FittedValues!.ContainsKey(asked.Key)
        let fitted = step.FittedValues![asked.Key]
        where !CanGive(step.Request, asked.Key, asked.Value, fitted)
        select $"'{step.Command}' was fitted with {asked.Key} {PipelineText.Literal(fitted)}, and runs with that. "
            + "The recipe seems to have been edited. Give -Refit to fit it again as it now reads.";

    // What is left open is chosen from the set, and a common range may be narrower than was asked.
    private static bool CanGive(IStep request, string name, object? asked, object? fitted) =>
        (request, name, asked, fitted) switch
        {
            (_, nameof(MedianAucNormalization.Cutoff), _, _) => Equals(asked, fitted),
            (_, _, null, _) => true,
            (CommonRange, nameof(CommonRange.Minimum), double limit, double used) => used >= limit,
            (CommonRange, nameof(CommonRange.Maximum), double limit, double used) => used <= limit,
            _ => Equals(asked, fitted),
        };
}
