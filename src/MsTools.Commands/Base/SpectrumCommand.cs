namespace MsTools.Commands;

/// <summary>A cmdlet that takes spectra.</summary>
public abstract class SpectrumCommand : ParallelCommand
{
    /// <summary>The spectra, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), StandIn]
    public Spectrum[] InputObject { get; set; } = [];

    /// <param name="moreFollow">
    /// Whether the next spectrum is known to follow at once. If not, write all pending results.
    /// </param>
    protected abstract void Accept(Spectrum spectrum, bool moreFollow);

    protected virtual void AcceptEntry(LibraryEntry entry) => Accept(entry.ToSpectrum(), moreFollow: false);

    /// <summary>Takes a feature table or one of its rows.</summary>
    protected virtual void AcceptTablePart(object part) =>
        throw new MsToolsException(
            ErrorKind.InvalidArgument,
            $"{MyInvocation.MyCommand.Name} takes spectra, and a feature table arrived. "
                + "Give it the spectra from before Group-PeakClass or Select-Feature."
        );

    protected sealed override void Process()
    {
        for (var i = 0; i < InputObject.Length; i++)
        {
            switch (StandInAttribute.StandsFor(InputObject[i]))
            {
                case null:
                    Accept(
                        InputObject[i],
                        i + 1 < InputObject.Length || SpectrumWriter.HasSuccessor(InputObject[i], MyInvocation)
                    );
                    break;
                case LibraryEntry entry:
                    AcceptEntry(entry);
                    break;
                case SpectrumLibrary library:
                    library.Entries.ToList().ForEach(AcceptEntry);
                    break;
                case var part:
                    AcceptTablePart(part);
                    break;
            }
        }
    }
}
