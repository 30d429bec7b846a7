using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>Reads an mMass document: its profile, or its peak list if it has no profile.</summary>
internal sealed class MsdReader : ISpectrumReader
{
    public string Format => "mMass msd";

    /// <summary>The first documents had another root.</summary>
    public bool Recognizes(InputFile file) => file.XmlRoot is "mSD" or "mMassDoc";

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        using var xml = new XmlInput(file);
        xml.NextElement();
        var root = xml.ReadElement();
        var profile = root.First("spectrum");
        var description = root.Element("description");
        var mz = Values(profile?.Element("mzArray"));
        var spectrum = RawSpectrum.Of(
            mz.Length > 0
                ? Points.Checked(
                    BinaryArray.Announced(mz, XmlValues.Count(profile.Text("points"), "number of points")),
                    Values(profile!.Element("intArray"))
                )
                : Peaks([.. root.Descendants("peaklist").Take(1).Elements("peak")])
        );
        spectrum.IsCentroided = mz.Length == 0;
        spectrum.Note("Title", description?.Element("title")?.Value);
        spectrum.NoteTime(description?.Element("date").Text("value"));
        spectrum.Note("Instrument", description?.Element("instrument").Text("value"));
        spectrum.Note("MsLevel", profile.Text("msLevel"));
        spectrum.Note(
            "Polarity",
            profile.Text("polarity") switch
            {
                "1" or "positive" => "Positive",
                "-1" or "negative" => "Negative",
                _ => null,
            }
        );
        spectrum.Note("Comment", description?.Element("notes")?.Value);
        return [spectrum];
    }

    private static double[] Values(XElement? array) =>
        BinaryArray
            .Of(array.Text("precision"), array.Text("endian"), array.Text("compression"))
            .Decode(array.Content());

    // Version 1 has other names for the attributes.
    private static Points Peaks(XElement[] peaks) =>
        Points.Checked(
            Array.ConvertAll(peaks, peak => XmlValues.Number(peak.Text("mz") ?? peak.Text("mass"), "peak's m/z")),
            Array.ConvertAll(peaks, peak =>
                XmlValues.Number(peak.Text("intensity") ?? peak.Text("intens"), "peak's intensity")
            )
        );
}
