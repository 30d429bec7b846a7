namespace MsTools.Commands;

/// <summary>A cmdlet that uses every core unless told otherwise.</summary>
public abstract class ParallelCommand : MsToolsCommand
{
    /// <summary>The most cores to use. The default is all of them. The result is the same either way.</summary>
    [Parameter, ValidateRange(1, 4096)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    protected override int Threads => ThrottleLimit;
}
