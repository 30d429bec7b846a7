using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>A cmdlet that is one step: it names the parameters and builds the step's record.</summary>
public abstract class StepCommand : RecipeCommand
{
    protected abstract IStep CreateStep();

    protected sealed override IEnumerable<RecipeStep> CreateSteps() => [StepCatalog.Entry(CreateStep())];

    /// <summary>Refuses the cmdlet's parameters that this method's step does not have.</summary>
    private protected void RefuseForeignParameters(IStep step, Enum method)
    {
        var own = GetType()
            .GetProperties()
            .Where(property => property.DeclaringType == GetType())
            .Select(property => property.Name);
        var known = PipelineText.Parameters(step.GetType()).Select(property => property.Name);
        RefuseParameters("-Method " + method, [.. own.Except(known.Append("Method"))]);
    }
}
