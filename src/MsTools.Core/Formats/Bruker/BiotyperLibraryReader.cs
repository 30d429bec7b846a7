using System.IO.Compression;
using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>
/// Reads a Biotyper library (<c>.btmsp</c>): a zip file with one XML member for each main spectrum, which also holds
/// the peak lists that it was made from. A member that has been unpacked is read too.
/// </summary>
internal sealed class BiotyperLibraryReader : ISpectrumReader
{
    private const string Root = "mainSpectrumData";
    private const string TableOfContents = "[Content_Types].xml";

    // Enough to get past a damaged member, and few enough not to slow down the test of any other zip file.
    private const int MembersTried = 3;

    private static readonly (string Name, string Attribute)[] SampleFacts =
    [
        ("Organism", "organism"),
        ("Strain", "strain"),
        ("Matrix", "matrix"),
        ("Extraction", "extractionMethod"),
        ("GrowingConditions", "growingConditions"),
        ("ProvidedBy", "providedBy"),
        ("Comment", "comment"),
    ];

    public string Format => "Biotyper libraries (btmsp)";

    public static bool IsLibrary(InputFile file)
    {
        if (!file.Head.IsZip)
        {
            return false;
        }

        using var zip = new ZipArchive(file.OpenSeekable());
        return zip.GetEntry(TableOfContents) is not null
            && (
                file.HasExtension(".btmsp")
                || Members(zip, file).Take(MembersTried).Any(member => member.XmlRoot == Root)
            );
    }

    public bool Recognizes(InputFile file) => file.XmlRoot == Root || IsLibrary(file);

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        using var zip = file.Head.IsZip ? new ZipArchive(file.OpenSeekable()) : null;
        if (zip is not null)
        {
            Archive.Admit(zip, file);
        }

        foreach (var member in zip is null ? [file] : Members(zip, file))
        {
            // A damaged member costs only its own spectra.
            RawSpectrum[] spectra = [];
            if (FileFaults.Catch(() => spectra = SpectraOf(member, options.SourcePeakList)) is { } fault)
            {
                spectra = [new() { Decode = () => throw fault }];
            }

            foreach (var spectrum in spectra)
            {
                yield return spectrum;
            }
        }
    }

    private static IEnumerable<InputFile> Members(ZipArchive zip, InputFile file) =>
        zip
            .Entries.Where(entry => entry.FullName != TableOfContents && entry.Name.Length > 0)
            .Select(entry => file.Inner(file.Path, () => Archive.OpenChecked(entry), _ => null));

    private static RawSpectrum[] SpectraOf(InputFile member, bool sources)
    {
        using var xml = new XmlInput(member);
        xml.NextElement();
        var root = xml.ReadElement();
        var main = root.Element("mainSpectrum");
        if (main.Text("name")?.Trim() is not { Length: > 0 } name)
        {
            throw new MsToolsException("It holds no main spectrum with a name. Export the library again.");
        }

        return sources ? SourceLists(root, main!, name) : [MainList(main!, name)];
    }

    private static RawSpectrum MainList(XElement main, string name)
    {
        var spectrum = PeakList(main.Element("mainSpectrumPeaklist"), "relativeIntensity", main, name);
        spectrum.Name = name;
        spectrum.Note("Id", main.Text("uuid"));
        spectrum.Note("CreatedAt", main.Text("creationDate"));
        spectrum.Note("SourceCount", main.Text("generatorsCount"));
        return spectrum;
    }

    private static RawSpectrum[] SourceLists(XElement root, XElement main, string name)
    {
        var spectrumOfList = main.Elements("mainSpectrumGenerators")
            .Elements("generator")
            .ToLookup(generator => generator.Text("peaklistUuid"), generator => generator.Text("spectrumUuid"));
        var acquisitions = root.Elements("spectraMetadata").Elements("spectrum").ToLookup(item => item.Text("uuid"));
        List<RawSpectrum> spectra = [];
        foreach (var list in root.Elements("spectraPeaklists").Elements("peaklist"))
        {
            var spectrum = PeakList(list, "intensity", main, name);
            spectrum.Name = $"{name}#{spectra.Count + 1}";
            spectrum.Sample = name;
            var acquisition = spectrumOfList[list.Text("uuid")].SelectMany(id => acquisitions[id]).FirstOrDefault();
            DescribeSource(spectrum, acquisition);
            spectra.Add(spectrum);
        }

        return spectra.Count > 0
            ? [.. spectra]
            : throw new MsToolsException(
                $"The main spectrum {FileFaults.Quote(name, 80)} was exported without the peak lists that it was "
                    + "made from. Leave out -SourcePeakList."
            );
    }

    // The date of a source is that on which it entered the database, so it is not noted as that of the measurement.
    private static void DescribeSource(RawSpectrum spectrum, XElement? acquisition)
    {
        var folder = acquisition.Text("sourcefile");
        var layout = BrukerLayout.Of($"{folder?.Replace('\\', '/').TrimEnd('/')}/fid");
        spectrum.Note("Spot", layout.Spot);
        spectrum.Note("Replicate", layout.Replicate);
        spectrum.Note("Id", acquisition.Text("uuid"));
        spectrum.Note("InstrumentId", acquisition.Text("instrumentId"));
        spectrum.Note("SourceFile", folder);
    }

    private static RawSpectrum PeakList(XElement? list, string intensity, XElement main, string name)
    {
        XElement[] peaks = [.. list?.Elements("peaks").Elements("peak") ?? []];
        var spectrum = new RawSpectrum
        {
            Class = name,
            IsCentroided = true,
            Decode = () =>
                Points.Checked(
                    Array.ConvertAll(peaks, peak => XmlValues.Number(peak.Text("mass"), "peak's mass")),
                    Array.ConvertAll(peaks, peak => XmlValues.Number(peak.Text(intensity), "peak's intensity"))
                ),
        };
        var sample = main.Element("mainSpectrumMetadata")?.First("sample");
        foreach (var (fact, attribute) in SampleFacts)
        {
            spectrum.Note(fact, sample.Text(attribute));
        }

        var levels = main.Element("taxonomyTreeInfos")?.First("path")?.Elements("node") ?? [];
        spectrum.Note("Taxonomy", string.Join(" / ", levels.Select(level => level.Text("name"))));
        return spectrum;
    }
}
