using System.Globalization;
using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>A cmdlet that can write CSV, with the parameters that suit it to the user's spreadsheet.</summary>
public abstract class TableExportCommand : ExportCommand
{
    /// <summary>What parts the cells of a CSV file: a comma (the default), a semicolon, a tab or a bar.</summary>
    [Parameter, ValidateSet(",", ";", "\t", "|")]
    public char Delimiter { get; set; } = ',';

    /// <summary>
    /// Writes CSV or TSV as Excel expects it on this PC: with its list separator, its decimal mark and a byte-order
    /// mark.
    /// </summary>
    [Parameter]
    public SwitchParameter UseCulture { get; set; }

    /// <summary>With utf8BOM, Excel shows accents and other alphabets rightly. The default is utf8NoBOM.</summary>
    [Parameter, ValidateSet("utf8", "utf8BOM", "utf8NoBOM")]
    public string Encoding { get; set; } = "utf8NoBOM";

    /// <summary>Refuses the parameters for a format that is not delimited text.</summary>
    protected CsvStyle StyleFor(Enum format)
    {
        if ($"{format}" is not ("Csv" or "Tsv"))
        {
            RefuseParameters($"the format {format}", nameof(Delimiter), nameof(UseCulture), nameof(Encoding));
        }

        if ($"{format}" is "Tsv")
        {
            RefuseParameters("the format Tsv", nameof(Delimiter));
        }

        var style = UseCulture ? CsvStyle.Of(CultureInfo.CurrentCulture) : CsvStyle.Plain;
        var delimiter = WasGiven(nameof(Delimiter)) ? Delimiter : style.Delimiter;
        return new(
            delimiter,
            delimiter == ',' ? '.' : style.DecimalMark,
            WasGiven(nameof(Encoding))
                ? Encoding.Equals("utf8BOM", StringComparison.OrdinalIgnoreCase)
                : style.HasByteOrderMark
        );
    }
}
