using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>
/// The steps of a cmdlet, and of the step cmdlets that follow it directly. One worker takes a spectrum through them all
/// while it is in the cache, on arrays that no script can see. Each cmdlet still writes its own result or error.
/// </summary>
internal sealed class FusedSteps(RecipeStep[] steps, FusedSteps? next)
{
    public Result Run(Spectrum spectrum, bool isDisposable = false)
    {
        var outcome = RecipeRunner.Apply(steps, spectrum, isDisposable);
        return new(outcome, outcome.Passed ? next?.TryRun(outcome.Spectrum, outcome.OwnsIntensity) : null);
    }

    /// <summary>Runs the steps for the cmdlet before this one. Null leaves them to this cmdlet.</summary>
    public Result? TryRun(Spectrum spectrum, bool isDisposable = false)
    {
        try
        {
            return Run(spectrum, isDisposable);
        }
        catch (OutOfMemoryException)
        {
            // The cmdlet whose step it is will try again, and so be the one that the error names.
            return null;
        }
    }

    /// <param name="Next">What the next cmdlet makes of the outcome, if that has been worked out.</param>
    public sealed record Result(StepOutcome Outcome, Result? Next = null);
}
