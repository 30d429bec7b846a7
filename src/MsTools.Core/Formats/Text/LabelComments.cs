namespace MsTools.Core.Formats;

/// <summary>
/// The labels of a two-column file, in comments above the header, where other programs pass over them.
/// </summary>
internal static class LabelComments
{
    // The prefix keeps another program's "# Sample" from being taken for ours.
    private const string Prefix = "# MsTools ";

    public static void Write(CsvOutput csv, Spectrum spectrum, bool isProcessed)
    {
        (string, string?)[] labels =
        [
            ("Name", spectrum.Name),
            ("Class", spectrum.Class),
            ("Sample", spectrum.Sample),
            ("Centroided", $"{spectrum.IsCentroided}"),
            ("Processed", isProcessed ? bool.TrueString : null),
        ];
        foreach (var (key, value) in labels.Where(label => label.Item2 is not null))
        {
            csv.Word(Prefix + key);
            csv.Label(value);
            csv.EndRow();
        }
    }

    public static RawSpectrum Apply(RawSpectrum spectrum, IEnumerable<TableRow> comments)
    {
        var labels = comments.ToLookup(row => row[0], row => row.Label(1));
        spectrum.Name ??= labels[Prefix + "Name"].FirstOrDefault();
        spectrum.Class ??= labels[Prefix + "Class"].FirstOrDefault();
        spectrum.Sample ??= labels[Prefix + "Sample"].FirstOrDefault();
        spectrum.TakeFlags(
            labels[Prefix + "Centroided"].FirstOrDefault(),
            labels[Prefix + "Processed"].FirstOrDefault()
        );
        return spectrum;
    }

    /// <summary>Splits a line of ours at the delimiter after its key. Other comments give nothing.</summary>
    public static IEnumerable<TableRow> Split(string line)
    {
        var at = line.IndexOfAny([',', '\t', ';']);
        return line.StartsWith(Prefix, StringComparison.Ordinal) && at >= 0 ? TextTable.Split(line, line[at]) : [];
    }
}
