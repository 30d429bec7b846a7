namespace MsTools.Core.Formats;

/// <summary>Reads spectra from delimited text.</summary>
internal sealed class TextSpectrumReader : ISpectrumReader
{
    public string Format => "text with m/z and intensity columns";

    public bool Recognizes(InputFile file) => file.Head.IsText;

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        List<string> comments = [];
        if (options.DecimalSeparator != ',' && PlainNumbers.TryRead(file, comments) is { } points)
        {
            return [RawSpectrum.Of(points)];
        }

        var table = TextTable.Open(file, options, TextTable.NumberScore);
        if (table.Rows.All(row => row.IsComment || row.Cells[0].Trim('\0').Length == 0 && row.Cells.Length == 1))
        {
            throw file.HasExtension(".log", ".md", ".lock", ".ini", ".ps1", ".sh", ".py", ".r")
                ? FileFaults.NotASpectrum("text without numbers")
                : new MsToolsException("The file is empty. Export the spectrum again, or remove the file.");
        }

        return SpectrumTable.Read(table, options);
    }
}
