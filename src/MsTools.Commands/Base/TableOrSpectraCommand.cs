namespace MsTools.Commands;

/// <summary>A cmdlet that needs its whole input, which is spectra, one feature table, or rows of one.</summary>
public abstract class TableOrSpectraCommand : ParallelCommand
{
    private List<Spectrum> spectra = [];
    private readonly List<object> tableParts = [];

    /// <summary>Spectra, or one feature table or some of its rows, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object[] InputObject { get; set; } = [];

    private protected override string? Workload => Errors.SizeOf(spectra);

    /// <summary>Does the work. There is at least one spectrum.</summary>
    protected abstract void Complete(IReadOnlyList<Spectrum> spectra);

    protected abstract void Complete(FeatureTable table);

    protected sealed override void Process()
    {
        foreach (var item in InputObject.Select(Inputs.SpectrumOrTable))
        {
            if (item is Spectrum spectrum)
            {
                spectra.Add(spectrum);
            }
            else
            {
                tableParts.Add(item);
            }

            if (spectra.Count > 0 && tableParts.Count > 0)
            {
                throw Inputs.TableAmongOthers();
            }
        }
    }

    protected sealed override void End()
    {
        if (tableParts.Count > 0)
        {
            Complete(Inputs.OneTable(tableParts));
        }
        else
        {
            Complete(Inputs.AtLeastOne(spectra));
        }
    }

    // PowerShell keeps a failed cmdlet for a while, and a second try after running out of memory needs the room.
    protected override void Dispose(bool disposing)
    {
        spectra = [];
        base.Dispose(disposing);
    }
}
