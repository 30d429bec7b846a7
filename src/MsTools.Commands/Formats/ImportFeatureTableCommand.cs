using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>Reads a feature table from delimited text, Excel or ARFF.</summary>
/// <remarks>
/// <para>
/// The table has a header, and a row for each spectrum. The columns Name, Class, Sample and Path label the rows. Other
/// columns of numbers are features, and get an Mz if their name is a mass, such as 2030.5, X2030.5 or P2030. Other
/// columns of text go to Metadata. A table with the masses down its first column is turned.
/// </para>
/// <para>Such a table has no recipe, so a model trained on it classifies other tables with the same columns, and not
/// spectra.</para>
/// </remarks>
/// <example>
/// <code>
/// 'id,2030.5,4410.2,Result', 'a,1,0,R', 'b,0,1,S' | Set-Content ./peaks.csv
/// (Import-FeatureTable ./peaks.csv -ClassColumn Result).Rows
/// </code>
/// <para>Reads two features for each of two rows, and takes their classes from the column Result.</para>
/// </example>
[Cmdlet(VerbsData.Import, "FeatureTable", DefaultParameterSetName = nameof(Path)), OutputType(typeof(FeatureTable))]
public sealed class ImportFeatureTableCommand : ImportCommand
{
    /// <summary>
    /// The column that holds the class. The default is Class or else Label, and in ARFF the last attribute if it is
    /// nominal.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? ClassColumn { get; set; }

    /// <summary>
    /// The column that holds the sample. The default is Sample, or another spelling such as Sample ID.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? SampleColumn { get; set; }

    /// <summary>
    /// Columns of numbers that are not features, such as a date or a patient's number. They go to Metadata.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[] MetadataColumn { get; set; } = [];

    /// <summary>
    /// The number that stands in for an empty cell, NA, NaN or ?. Without it, such a cell is an error.
    /// </summary>
    [Parameter, ValidateRange(double.MinValue, double.MaxValue)]
    public double? MissingValue { get; set; }

    /// <summary>
    /// The decimal mark, '.' or ','. It is needed only where every number could be read both ways, as 1,234 can; an
    /// error then says so.
    /// </summary>
    [Parameter, ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

    /// <summary>
    /// The code page of text that is not Unicode: a name such as ansi, oem or windows-1250, a number such as 932, or an
    /// Encoding object. The default is windows-1252.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, EncodingName]
    public string? Encoding { get; set; }

    private ReadOptions Reading => field ??= ReadOptions.ForText(DecimalSeparator, Encoding);

    protected override void Import(string fullPath)
    {
        if (Directory.Exists(fullPath))
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"'{fullPath}' is a folder. Give the file that holds the table."
            );
        }

        var reader = new FeatureTableReader
        {
            Options = Reading,
            ClassColumn = ClassColumn,
            SampleColumn = SampleColumn,
            MetadataColumns = MetadataColumn,
            MissingValue = MissingValue,
        };
        WriteResult(reader.Read(fullPath, Work));
    }
}
