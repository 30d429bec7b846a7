namespace MsTools.Core.Formats;

/// <summary>
/// Writes one spectrum as two columns, and several below each other with columns that tell them apart.
/// </summary>
internal sealed class DelimitedSink(Stream stream, CsvStyle style) : ISpectrumSink
{
    private static readonly string[] StackedHeader =
    [
        "Spectrum",
        "Name",
        "Class",
        "Sample",
        "Centroided",
        "Processed",
        "Mz",
        "Intensity",
    ];

    private readonly CsvOutput csv = new(stream, style);
    private Spectrum? first;
    private int stacked;

    public void Add(Spectrum spectrum)
    {
        if (first is null)
        {
            first = spectrum;
            return;
        }

        if (stacked == 0)
        {
            Stack(first);
        }

        Stack(spectrum);
    }

    public void Finish()
    {
        // Two columns without a point would look like a file that was cut short.
        if (stacked == 0 && first is not null)
        {
            if (first.PointCount == 0)
            {
                Stack(first);
            }
            else
            {
                WriteAlone(first);
            }
        }

        csv.Dispose();
    }

    public void Dispose() => csv.Dispose();

    // Looking for peaks leaves the points as they were, and does no harm when it is repeated.
    private static bool IsProcessed(Spectrum spectrum) =>
        spectrum.Origin.WasProcessed
        || (
            spectrum.Recipe.Steps.Count > 0
            && SpectrumOrigin.Of(spectrum.Mz, spectrum.Intensity, spectrum.IsCentroided).Fingerprint
                != spectrum.Origin.Fingerprint
        );

    private void WriteAlone(Spectrum spectrum)
    {
        LabelComments.Write(csv, spectrum, IsProcessed(spectrum));
        WriteHeader(StackedHeader[^2..]);
        for (var i = 0; i < spectrum.PointCount; i++)
        {
            WritePoint(spectrum, i);
        }
    }

    private void Stack(Spectrum spectrum)
    {
        if (stacked++ == 0)
        {
            WriteHeader(StackedHeader);
        }

        var centroided = $"{spectrum.IsCentroided}";
        var processed = $"{IsProcessed(spectrum)}";
        for (var i = 0; i < Math.Max(1, spectrum.PointCount); i++)
        {
            csv.Number(stacked);
            csv.Label(spectrum.Name);
            csv.Label(spectrum.Class);
            csv.Label(spectrum.Sample);
            csv.Word(centroided);
            csv.Word(processed);
            WritePoint(spectrum, i);
        }
    }

    private void WriteHeader(string[] names)
    {
        Array.ForEach(names, csv.Word);
        csv.EndRow();
    }

    private void WritePoint(Spectrum spectrum, int index)
    {
        if (index < spectrum.PointCount)
        {
            csv.Number(spectrum.Mz[index]);
            csv.Number(spectrum.Intensity[index]);
        }
        else
        {
            csv.Word("");
            csv.Word("");
        }

        csv.EndRow();
    }
}
