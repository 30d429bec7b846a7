namespace MsTools.Commands;

/// <summary>
/// A step cmdlet with several methods, each a record of its own. A parameter of another method is refused.
/// </summary>
public abstract class MethodCommand<TMethod> : StepCommand
    where TMethod : struct, Enum
{
    protected abstract TMethod Chosen { get; }

    protected abstract IStep CreateMethod();

    protected sealed override IStep CreateStep()
    {
        var step = CreateMethod();
        RefuseForeignParameters(step, Chosen);
        return step;
    }
}
