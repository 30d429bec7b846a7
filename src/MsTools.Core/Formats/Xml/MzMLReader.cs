using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>Reads mzML 1.0 and 1.1, and imzML, which is mzML with its arrays in a second file. The index is not needed, and not trusted.</summary>
internal sealed class MzMLReader : ISpectrumReader
{
    private static readonly (string Name, string Accession)[] Facts =
    [
        ("Title", MzMLTerms.Title), ("MsLevel", MzMLTerms.MsLevel), ("X", "IMS:1000050"), ("Y", "IMS:1000051"), ("Z", "IMS:1000052"),
    ];

    public string Format => "mzML, imzML";

    public bool Recognizes(InputFile file) => file.XmlRoot is "mzML" or "indexedmzML" || file.HasExtension(".ibd");

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        if (file.XmlRoot is null)
        {
            throw new MsToolsException($"The file {file.BaseName}.imzML that belongs beside it is missing. Copy both files.");
        }

        using var xml = new XmlInput(file);
        using var run = new Run(file);
        while (xml.NextElement())
        {
            if (xml.Name == "spectrum")
            {
                yield return run.Spectrum(xml.ReadElement());
            }
            else
            {
                run.Learn(xml);
            }
        }
    }

    /// <summary>What the head of a file says about all its spectra.</summary>
    private sealed class Run(InputFile file) : IDisposable
    {
        private readonly Dictionary<string, XElement> groups = [];
        private readonly MzMLState.Recipes recipes = new();
        private XElement? content;
        private string? startTime;
        private IbdFile? ibd;

        public void Learn(XmlInput xml)
        {
            switch (xml.Name)
            {
                case "fileContent":
                    content = xml.ReadElement();
                    break;
                case "referenceableParamGroup":
                    var group = xml.ReadElement();
                    groups[group.Text("id") ?? ""] = group;
                    break;
                case "dataProcessing":
                    recipes.Add(xml.ReadElement());
                    break;
                case "run":
                    startTime = xml.ReadTag().Text("startTimeStamp");
                    break;
            }
        }

        public RawSpectrum Spectrum(XElement element)
        {
            var arrays = element.Descendants("binaryDataArray").Select(array => (Element: array, Terms: new MzMLTerms([array], groups))).ToList();
            if (arrays.Exists(array => array.Terms.Has(IbdFile.Offset)))
            {
                ibd ??= new(file, new MzMLTerms(content is null ? [] : [content], groups)["IMS:1000080"]);
            }

            var terms = new MzMLTerms([element, .. element.Elements("spectrumDescription"), .. element.Descendants("scan")], groups);
            var spectrum = new RawSpectrum
            {
                IsCentroided = terms.Has(MzMLTerms.Centroid) ? true : terms.Has(MzMLTerms.Profile) ? false : null,
                Title = terms[MzMLTerms.Title],
                Decode = () => Points.Checked(Values(MzMLTerms.MzArray), Values(MzMLTerms.IntensityArray)),
                Restore = MzMLState.Restorer(element, recipes),
            };
            spectrum.Note("Id", element.Text("id"));
            spectrum.Note("Spot", element.Text("spotID"));
            spectrum.Note("Polarity", terms.Has("MS:1000130") ? "Positive" : terms.Has("MS:1000129") ? "Negative" : null);
            spectrum.NoteTime(startTime);
            foreach (var (name, accession) in Facts)
            {
                spectrum.Note(name, terms[accession]);
            }

            return spectrum;

            double[] Values(string kind) => arrays.Find(array => array.Terms.Has(kind)) is ({ } array, var described) ? Decode(array, described, element)
                : XmlValues.Count(element.Text("defaultArrayLength"), "defaultArrayLength") is null or 0 ? []
                : throw new MsToolsException($"It has no {(kind == MzMLTerms.MzArray ? "m/z" : "intensity")} array, so it is not a mass spectrum. Leave it out when converting.");
        }

        public void Dispose() => ibd?.Dispose();

        private double[] Decode(XElement array, MzMLTerms terms, XElement spectrum)
        {
            if (terms.Has(IbdFile.Offset))
            {
                return ibd!.Read(terms);
            }

            // Some writers leave the default length at zero.
            var count = XmlValues.Count(array.Text("arrayLength") ?? spectrum.Text("defaultArrayLength"), "array length");
            return BinaryArray.Announced(terms.Decode(BinaryArray.FromBase64(array.Element("binary").Content())), count == 0 ? null : count);
        }
    }
}
