namespace MsTools.Core.Formats;

/// <summary>Reads spectra from delimited text.</summary>
internal sealed class TextSpectrumReader : ISpectrumReader
{
    // An empty file has no content to go by.
    private static readonly string[] SpectrumExtensions =
        [".csv", ".tsv", ".tab", ".txt", ".dat", ".asc", ".xy", ".mzml", ".mzxml", ".mzdata", ".imzml", ".xml", ".msd", ".mgf", ".xlsx", ".xls", ".zip", ".tar", ".tgz"];

    public string Format => "text tables";

    public bool Recognizes(InputFile file) => file.Head.IsText;

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        List<string> comments = [];
        var mayBePlain = options is { DecimalSeparator: not ',', Layout: null or TableLayout.OneSpectrum };
        return mayBePlain && PlainNumbers.TryRead(file, comments) is { } points
            ? [LabelComments.Apply(RawSpectrum.Of(points), comments.SelectMany(LabelComments.Split))]
            : ReadTable(file, options);
    }

    internal static IEnumerable<RawSpectrum> ReadTable(InputFile file, ReadOptions options)
    {
        if (ArffTable.Recognizes(file))
        {
            throw FileFaults.NotASpectrum("an ARFF table for Import-FeatureTable");
        }

        var table = TextTable.Open(file, options, row => TextTable.NumberScore(row) + (ColumnNames.NamesLabels(row) && SpectrumTable.NamesBothColumns(row) ? 1000 : 0));
        if (table.Rows.All(row => row.IsComment || (row.Cells is [var only] && only.Trim('\0').Length == 0)))
        {
            throw file.HasExtension(SpectrumExtensions)
                ? new MsToolsException("The file is empty. Export the spectrum again, or remove the file.")
                : FileFaults.NotASpectrum("an empty file");
        }

        var comments = table.Rows.TakeWhile(row => row.IsComment).ToList();
        foreach (var spectrum in SpectrumTable.Read(table, options))
        {
            LabelComments.Apply(spectrum, comments);
            spectrum.Warning ??= table.EncodingWarning([spectrum.Name, spectrum.Class, spectrum.Sample]);
            yield return spectrum;
        }
    }
}
