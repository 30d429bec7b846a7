namespace MsTools.Commands;

/// <summary>A cmdlet that needs its whole input, which is either spectra or one feature table.</summary>
public abstract class TableOrSpectraCommand : ParallelCommand
{
    private readonly List<Spectrum> spectra = [];
    private FeatureTable? table;

    /// <summary>Spectra or one feature table, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object[] InputObject { get; set; } = [];

    /// <summary>Does the work. There is at least one spectrum.</summary>
    protected abstract void Complete(IReadOnlyList<Spectrum> spectra);

    protected abstract void Complete(FeatureTable table);

    protected sealed override void Process()
    {
        foreach (var item in InputObject.Select(Inputs.SpectrumOrTable))
        {
            if (table is not null || (item is FeatureTable && spectra.Count > 0))
            {
                throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    "A feature table arrived together with other input. Pipe in one table, or only spectra."
                );
            }

            if (item is Spectrum spectrum)
            {
                spectra.Add(spectrum);
            }
            else
            {
                table = (FeatureTable)item;
            }
        }
    }

    protected sealed override void End()
    {
        if (table is not null)
        {
            Complete(table);
        }
        else
        {
            Complete(Inputs.AtLeastOne(spectra));
        }
    }
}
