using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>A cmdlet that is one step: it names the parameters and builds the step's record.</summary>
public abstract class StepCommand : RecipeCommand
{
    protected abstract IStep CreateStep();

    protected sealed override IEnumerable<RecipeStep> CreateSteps() => [StepCatalog.Entry(CreateStep())];
}
