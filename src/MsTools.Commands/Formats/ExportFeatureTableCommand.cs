using MsTools.Core.Features;
using MsTools.Core.Formats;
using MsTools.Core.Storage;

namespace MsTools.Commands;

/// <summary>
/// Writes a feature table as CSV, TSV, ARFF or an Excel workbook, for R, Python, Weka or a spreadsheet.
/// </summary>
/// <remarks>
/// <para>
/// CSV, TSV and xlsx have the columns Name, Class and Sample, and then the features. ARFF has the features and the
/// class, with names and samples in comments, because Weka's learners refuse text. The numbers are exact, and
/// Import-FeatureTable brings all of it back. A table with more columns than Excel has is turned in xlsx, so that each
/// spectrum is a column.
/// </para>
/// <para>
/// The recipe is not saved. So a table that was itself transformed or normalized gets the column MsToolsProcessed
/// before its features, and reading it warns.
/// </para>
/// </remarks>
/// <example>
/// <code>$spectra | Find-SpectrumPeak | Group-PeakClass | Export-FeatureTable ./features.arff</code>
/// <para>Writes a table of peak classes for Weka.</para>
/// </example>
[Cmdlet(VerbsData.Export, "FeatureTable", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportFeatureTableCommand : TableExportCommand
{
    private readonly List<object> tableParts = [];
    private CsvStyle style = CsvStyle.Plain;

    /// <summary>The table or some of its rows, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), RowsAsTable]
    public FeatureTable InputObject { get; set; } = null!;

    /// <summary>
    /// The format, where the extension does not tell it. A name that ends in .gz is packed with gzip.
    /// </summary>
    [Parameter]
    public FeatureTableFormat Format { get; set; }

    /// <summary>
    /// Also writes each row's path and metadata, in columns named Path and Metadata.Date, for example.
    /// </summary>
    [Parameter]
    public SwitchParameter IncludeMetadata { get; set; }

    protected override void Begin()
    {
        base.Begin();
        Format = WasGiven(nameof(Format))
            ? Format
            : OutputPath.Format<FeatureTableFormat>(Target)
                ?? throw OutputPath.UnknownFormat<FeatureTableFormat>(Target);
        style = StyleFor(Format);
    }

    protected override void Process() => tableParts.AddRange(RowsAsTableAttribute.Original(InputObject));

    protected override void End()
    {
        var table = (FeatureTable)TheOnly(Inputs.JoinRows(tableParts), "feature table");
        var isProcessed = TableSteps.Rescales(table.Recipe);
        Export((path, replace) => WholeFile.Write(path, replace, file =>
                {
                    using var stream = OutputPath.Packed(path, file);
                    FeatureTableWriter.Write(table, stream, Format, IncludeMetadata, style, isProcessed);
                }));
    }
}
