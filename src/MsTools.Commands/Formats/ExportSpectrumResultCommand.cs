using MsTools.Core.Formats;
using MsTools.Core.Storage;

namespace MsTools.Commands;

/// <summary>Writes results as flat tables, for a LIMS, a spreadsheet or a paper's supplement.</summary>
/// <remarks>
/// <para>It takes predictions, validations, comparisons, markers, quality, calibrations, clusterings and the other
/// results. The columns are fixed, and each name in the Metadata adds one. A workbook has a sheet for each part of a
/// result. A CSV or TSV file has the first part, or the one that -Part names.</para>
/// <para>With -Append each result is on the disk as soon as it arrives, so use it after Watch-SpectrumFolder. While
/// another program such as Excel holds the file, the rows go to a file beside it.</para>
/// </remarks>
/// <example>
/// <code>Import-Spectrum ./today | Invoke-SpectrumClassifier -Model $model |
///     Export-SpectrumResult ./results.csv -UseCulture</code>
/// <para>Writes a row for each spectrum, in a file that Excel opens on this PC.</para>
/// </example>
/// <example>
/// <code>$spectra | Measure-SpectrumClassifier -Model $model -Fold 3 | Export-SpectrumResult ./validation.xlsx</code>
/// <para>Writes the figures, the confusion matrix, the predictions and more, each on its own sheet.</para>
/// </example>
[Cmdlet(VerbsData.Export, "SpectrumResult", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportSpectrumResultCommand : TableExportCommand
{
    private readonly List<object> results = [];
    private readonly List<string> written = [];
    private CsvStyle style = CsvStyle.Plain;
    private ResultLog? log;

    /// <summary>The results, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object[] InputObject { get; set; } = [];

    /// <summary>The format, where the extension does not tell it.</summary>
    [Parameter]
    public ResultFormat Format { get; set; }

    /// <summary>Which parts of the results to write, such as ConfusionMatrix or Predictions of a validation.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[] Part { get; set; } = [];

    /// <summary>Adds each result to a CSV or TSV file as it arrives. The file is made if it is missing.</summary>
    [Parameter]
    public SwitchParameter Append { get; set; }

    private protected override bool HoldsInput => !Append;

    protected override void Begin()
    {
        WholeFile.RequireFree(Target, Force || Append);
        Format = WasGiven(nameof(Format))
            ? Format
            : OutputPath.Format<ResultFormat>(Target) ?? throw OutputPath.UnknownFormat<ResultFormat>(Target);
        style = StyleFor(Format).For(Format == ResultFormat.Tsv);
        if (Append && (Format == ResultFormat.Xlsx || OutputPath.IsPacked(Target)))
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-Append needs a plain CSV or TSV file. End the name in .csv or .tsv."
            );
        }

        log = Append && ShouldProcess(Target, "Append") ? new(Target, style, Work) : null;
    }

    protected override void Process()
    {
        var arrived = InputObject.Select(Inputs.Unwrap);
        if (!Append)
        {
            results.AddRange(arrived);
        }
        else if (
            log?.Append(ResultTable.TheOnly(ResultTable.Of(arrived, Part, onlyFirst: true))) is { } file
            && !written.Contains(file)
        )
        {
            written.Add(file);
        }
    }

    protected override void End()
    {
        if (Append)
        {
            WriteObject(written.Where(_ => PassThru).Select(file => new FileInfo(file)), enumerateCollection: true);
            return;
        }

        var tables = ResultTable.Of(results, Part, onlyFirst: Format != ResultFormat.Xlsx);
        if (tables.Length == 0)
        {
            throw new MsToolsException(
                "No result arrived, so nothing was written. Check the commands before this one in the pipeline."
            );
        }

        Export((path, replace) => WholeFile.Write(path, replace, file => Write(tables, OutputPath.Packed(path, file))));
    }

    private void Write(ResultTable[] tables, Stream stream)
    {
        using (stream)
        {
            if (Format == ResultFormat.Xlsx)
            {
                ResultTable.WriteWorkbook(tables, stream);
            }
            else
            {
                ResultTable.TheOnly(tables).WriteText(stream, style);
            }
        }
    }
}
