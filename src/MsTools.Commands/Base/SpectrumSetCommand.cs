namespace MsTools.Commands;

/// <summary>A cmdlet that needs all its spectra before it can answer.</summary>
public abstract class SpectrumSetCommand : SpectrumCommand
{
    private List<Spectrum> spectra = [];

    private protected override string? Workload => Errors.SizeOf(spectra);

    /// <summary>Does the work. There is at least one spectrum.</summary>
    protected abstract void Complete(IReadOnlyList<Spectrum> spectra);

    protected sealed override void Accept(Spectrum spectrum, bool moreFollow) => spectra.Add(spectrum);

    protected sealed override void End() => Complete(Inputs.AtLeastOne(spectra));

    // PowerShell keeps a failed cmdlet for a while, and a second try after running out of memory needs the room.
    protected override void Dispose(bool disposing)
    {
        spectra = [];
        base.Dispose(disposing);
    }
}
