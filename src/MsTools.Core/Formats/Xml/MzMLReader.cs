using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>
/// Reads mzML 1.0 and 1.1, and imzML, which is mzML with its arrays in a second file. The index is not needed, and not
/// trusted.
/// </summary>
internal sealed partial class MzMLReader : ISpectrumReader
{
    private static readonly (string Name, string Accession)[] Facts =
    [
        ("Title", MzMLTerms.Title),
        ("MsLevel", MzMLTerms.MsLevel),
        ("X", "IMS:1000050"),
        ("Y", "IMS:1000051"),
        ("Z", "IMS:1000052"),
    ];

    public string Format => "mzML, imzML";

    public bool Recognizes(InputFile file) => file.XmlRoot is "mzML" or "indexedmzML" || file.HasExtension(".ibd");

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        if (file.XmlRoot is null)
        {
            throw new MsToolsException(
                $"The file {file.BaseName}.imzML that belongs beside it is missing. Copy both files."
            );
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

    [GeneratedRegex(
        "^(maldi)?[ _]?spot[ _]?(id|identifier|name|position|location)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SpotParameter();

    /// <summary>What the head of a file says about all its spectra.</summary>
    private sealed class Run(InputFile file) : IDisposable
    {
        private readonly Dictionary<string, XElement> groups = [];
        private readonly MzMLState.Recipes recipes = new();
        private XElement? fileContent;
        private MzMLTerms? content;
        private string? startTime,
            instrument;
        private IbdFile? ibd;

        public void Learn(XmlInput xml)
        {
            switch (xml.Name)
            {
                case "fileContent":
                    fileContent = xml.ReadElement();
                    break;
                case "referenceableParamGroup":
                    var group = xml.ReadElement();
                    groups[group.Text("id") ?? ""] = group;
                    break;
                case "dataProcessing":
                    recipes.Add(xml.ReadElement());
                    break;
                case "instrumentConfiguration":
                    instrument ??= new MzMLTerms([xml.ReadElement()], groups).InstrumentModel;
                    break;
                case "spectrumList":
                    recipes.DefaultId = xml.ReadTag().Text("defaultDataProcessingRef");
                    break;
                case "run":
                    startTime = xml.ReadTag().Text("startTimeStamp");
                    break;
            }
        }

        public RawSpectrum Spectrum(XElement element)
        {
            var arrays = element
                .Descendants("binaryDataArray")
                .Select(array => (Element: array, Terms: new MzMLTerms([array], groups)))
                .ToList();
            content ??= new(fileContent is null ? [] : [fileContent], groups);
            if (arrays.Exists(array => array.Terms.Has(IbdFile.Offset)))
            {
                ibd ??= new(file, content["IMS:1000080"]);
            }

            var terms = new MzMLTerms(
                [element, .. element.Elements("spectrumDescription"), .. element.Descendants("scan")],
                groups
            );
            var spectrum = new RawSpectrum
            {
                IsCentroided = IsCentroided(terms) ?? IsCentroided(content),
                Title = terms[MzMLTerms.Title],
            };
            spectrum.Restore = MzMLState.Restorer(element, recipes, warning => spectrum.Warning = warning);
            spectrum.Decode = () => Decode(element, arrays, spectrum);
            spectrum.Note("Id", element.Text("id"));
            NoteSpot(spectrum, element);
            spectrum.Note(
                "Polarity",
                terms.Has("MS:1000130") ? "Positive"
                    : terms.Has("MS:1000129") ? "Negative"
                    : null
            );
            spectrum.NoteTime(startTime);
            spectrum.Note("Instrument", instrument);
            foreach (var (name, accession) in Facts)
            {
                spectrum.Note(name, terms[accession]);
            }

            return spectrum;
        }

        public void Dispose() => ibd?.Dispose();

        private static bool? IsCentroided(MzMLTerms terms) =>
            terms.Has(MzMLTerms.Centroid) != terms.Has(MzMLTerms.Profile) ? terms.Has(MzMLTerms.Centroid) : null;

        private void NoteSpot(RawSpectrum spectrum, XElement element)
        {
            var parameter = element
                .Descendants()
                .FirstOrDefault(inner =>
                    inner.Name.LocalName is "userParam" or "cvParam"
                    && SpotParameter().IsMatch(inner.Text("name") ?? "")
                );
            var spot = element.Text("spotID") is { Length: > 0 } own ? own : parameter.Text("value");
            spectrum.Note("Spot", spot);

            // Some converters give every spectrum the title of the run.
            var isShared = parameter is not null || spectrum.Title == file.BaseName;
            if (
                isShared
                && !string.IsNullOrWhiteSpace(spot)
                && spectrum.Title?.Contains(spot, StringComparison.Ordinal) != true
            )
            {
                spectrum.Title = $"{spectrum.Title ?? file.BaseName}_{spot}";
            }
        }

        private Points Decode(XElement element, List<(XElement Element, MzMLTerms Terms)> arrays, RawSpectrum spectrum)
        {
            var mzArray = arrays.Find(array => array.Terms.Has(MzMLTerms.MzArray));
            var intensityArray = arrays.Find(array => array.Terms.Has(MzMLTerms.IntensityArray));

            // Some writers leave the default length at zero.
            var announced = XmlValues.Count(
                mzArray.Element.Text("arrayLength") ?? element.Text("defaultArrayLength"),
                "array length"
            ) ?? 0;
            Limits.RequirePoints(announced);
            var points = Points.Checked(Values(mzArray, "m/z"), Values(intensityArray, "intensity"));
            if (announced != 0 && announced != points.Mz.Length && ibd is null)
            {
                // Two arrays that agree are more likely right than the number above them. But twice or half as many are
                // numbers of the wrong size.
                var mismatch = $"A spectrum holds {points.Mz.Length} points where the file announces {announced}.";
                var isCredible =
                    points.Mz.Length > 0 && points.Mz.Length != 2 * announced && 2L * points.Mz.Length != announced;
                if (!isCredible)
                {
                    throw new MsToolsException($"{mismatch} Export the file again.");
                }

                spectrum.Warning = mismatch;
            }

            return points;

            double[] Values((XElement? Element, MzMLTerms Terms) array, string kind) =>
                array switch
                {
                    (null, _) when announced == 0 => [],
                    (null, _) => throw new MsToolsException(
                        $"It has no {kind} array, so it is not a mass spectrum. Leave it out when converting."
                    ),
                    (_, var terms) when terms.Has(IbdFile.Offset) => ibd!.Read(terms),
                    var (inline, terms) => terms.Decode(BinaryArray.FromBase64(inline.Element("binary").Content())),
                };
        }
    }
}
