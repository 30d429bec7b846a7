using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>Reads mzData 1.04 and 1.05.</summary>
internal sealed class MzDataReader : ISpectrumReader
{
    public string Format => "mzData";

    public bool Recognizes(InputFile file) => file.XmlRoot == "mzData";

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        using var xml = new XmlInput(file);
        XElement? description = null;
        while (xml.NextElement())
        {
            if (xml.Name == "description")
            {
                description = xml.ReadElement();
            }
            else if (xml.Name == "spectrum")
            {
                yield return Spectrum(xml.ReadElement(), description);
            }
        }
    }

    private static RawSpectrum Spectrum(XElement element, XElement? description)
    {
        var spectrum = new RawSpectrum
        {
            IsCentroided = element.First("acqSpecification").Text("spectrumType") switch
            {
                "discrete" => true,
                "continuous" => false,
                _ => null,
            },
            Decode = () => Points.Checked(Values(element, "mzArrayBinary"), Values(element, "intenArrayBinary")),
        };
        var settings = element.First("spectrumInstrument") ?? element.First("acqInstrument");

        // Accessions are often empty or dummies in this format, so terms are known by their names.
        var polarity = settings
            ?.Elements("cvParam")
            .FirstOrDefault(term => "polarity".Equals(term.Text("name"), StringComparison.OrdinalIgnoreCase));
        spectrum.Note("Id", element.Text("id"));
        spectrum.Note("MsLevel", settings.Text("msLevel"));
        spectrum.Note(
            "Polarity",
            polarity.Text("value") switch
            {
                ['+' or 'p' or 'P', ..] => "Positive",
                ['-' or 'n' or 'N', ..] => "Negative",
                _ => null,
            }
        );
        spectrum.Note("SampleName", description?.Element("admin")?.Element("sampleName")?.Value);
        spectrum.Note("Instrument", description?.Element("instrument")?.Element("instrumentName")?.Value);
        return spectrum;
    }

    private static double[] Values(XElement spectrum, string array)
    {
        var data = spectrum.Element(array)?.Element("data");
        var packing = BinaryArray.Of(data.Text("precision"), data.Text("endian"), compression: null);
        var values = packing.Decode(data.Content());
        var count = XmlValues.Count(data.Text("length"), "array length");

        // One value may be padding. A length that counts the bytes is harmless too.
        return count == values.Length - 1 ? values[..^1]
            : count == (long)values.Length * packing.BytesPerValue ? values
            : BinaryArray.Announced(values, count);
    }
}
