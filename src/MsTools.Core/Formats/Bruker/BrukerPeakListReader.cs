namespace MsTools.Core.Formats;

/// <summary>Reads the peaks that flexAnalysis has saved in <c>peaklist.xml</c>.</summary>
internal sealed class BrukerPeakListReader : ISpectrumReader
{
    public string Format => "Bruker peak lists";

    public bool Recognizes(InputFile file) => file.XmlRoot == "pklist";

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        using var xml = new XmlInput(file);
        xml.NextElement();
        var root = xml.ReadElement();
        double[] Values(string name) =>
            [.. root.Elements("pk").Select(peak => XmlValues.Number(peak.Element(name)?.Value, $"peak's {name}"))];

        var spectrum = RawSpectrum.Of(Points.Checked(Values("mass"), Values("absi")));
        spectrum.IsCentroided = true;
        BrukerLayout.OfFile(file.Path)?.Describe(spectrum, file);
        spectrum.Note("Shots", root.Text("shots"));
        spectrum.Note("Id", root.Text("spectrumid"));
        return [spectrum];
    }
}
