namespace MsTools.Commands;

/// <summary>A cmdlet that takes spectra.</summary>
public abstract class SpectrumCommand : ParallelCommand
{
    /// <summary>The spectra, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Spectrum[] InputObject { get; set; } = [];

    /// <param name="moreFollow">
    /// Whether the next spectrum is known to follow at once. If not, write all pending results.
    /// </param>
    protected abstract void Accept(Spectrum spectrum, bool moreFollow);

    protected sealed override void Process()
    {
        for (var i = 0; i < InputObject.Length; i++)
        {
            Accept(
                InputObject[i],
                i + 1 < InputObject.Length || SpectrumWriter.HasSuccessor(InputObject[i], MyInvocation)
            );
        }
    }
}
