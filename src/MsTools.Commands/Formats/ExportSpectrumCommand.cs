using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>Writes spectra as mzML, CSV or TSV, into one file or into a folder with a file for each.</summary>
/// <remarks>
/// <para>
/// A path with an extension is one file, and any other path is a folder. There each file is named after its spectrum,
/// with a number added where two have the same name. All formats keep the numbers exactly, and the name, class and
/// sample.
/// </para>
/// <para>
/// Only mzML also keeps the metadata, the peaks and the recipe, so that a model carries on where the spectrum left off.
/// A spectrum that is read back from CSV or TSV counts as raw, with a warning if it was processed.
/// </para>
/// </remarks>
/// <example>
/// <code>$spectra | Export-Spectrum ./all.mzML</code>
/// <para>Writes all the spectra into one indexed mzML file.</para>
/// </example>
/// <example>
/// <code>$spectra | Select-Object -First 3 | Export-Spectrum ./exported -Format Csv -PassThru</code>
/// <para>Writes three files of two columns each into a folder, and lists them.</para>
/// </example>
[Cmdlet(VerbsData.Export, "Spectrum", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSpectrumCommand : TableExportCommand
{
    private readonly FileNames names = new();
    private SpectrumOutput? output;
    private CsvStyle style = CsvStyle.Plain;
    private bool isFolder;
    private bool isWanted;
    private bool hasAny;

    /// <summary>The spectra, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Spectrum[] InputObject { get; set; } = [];

    /// <summary>
    /// The format, where no extension tells it. The default for a folder is MzML. A name that ends in .gz is packed
    /// with gzip.
    /// </summary>
    [Parameter]
    public SpectrumFormat Format { get; set; }

    private protected override bool HoldsInput => !isFolder;

    protected override void Begin()
    {
        isFolder =
            Directory.Exists(Target)
            || Path[^1] is '/' or '\\'
            || (!File.Exists(Target) && OutputPath.Extension(Target).Length == 0);
        if (!isFolder)
        {
            base.Begin();
            Format = WasGiven(nameof(Format))
                ? Format
                : OutputPath.Format<SpectrumFormat>(Target) ?? throw OutputPath.UnknownFormat<SpectrumFormat>(Target);
            isWanted = ShouldProcess(Target, "Write");
        }

        style = StyleFor(Format);
    }

    protected override void Process()
    {
        foreach (var spectrum in InputObject)
        {
            Work.Cancellation.ThrowIfCancellationRequested();
            hasAny = true;
            if (isFolder)
            {
                ForItem(spectrum, () => WriteOwnFile(spectrum));
            }
            else if (isWanted)
            {
                output ??= new(Target, Format, Force, style);
                output.Add(spectrum);
            }
        }
    }

    protected override void End()
    {
        if (!hasAny)
        {
            throw new MsToolsException(
                "No spectrum arrived, so nothing was written. Check the commands before this one in the pipeline."
            );
        }

        if (output is not null)
        {
            output.Commit();
            Return(Target);
        }
    }

    protected override void Dispose(bool disposing)
    {
        output?.Dispose();
        base.Dispose(disposing);
    }

    private void WriteOwnFile(Spectrum spectrum)
    {
        var extension = Format == SpectrumFormat.MzML ? ".mzML" : $".{Format}".ToLowerInvariant();
        var path = System.IO.Path.Join(Target, names.Next(spectrum.Name, extension));
        if (ShouldProcess(path, "Write"))
        {
            using var own = new SpectrumOutput(path, Format, Force, style);
            own.Add(spectrum);
            own.Commit();
            Return(path);
        }
    }

    private void Return(string path)
    {
        if (PassThru)
        {
            WriteObject(new FileInfo(path));
        }
    }
}
