using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using MsTools.Core.Recipes;
using MsTools.Core.Storage;

namespace MsTools.Core.Formats;

/// <summary>
/// Writes indexed mzML 1.1. The head counts the spectra and lists their recipes, so the spectra wait in a temporary
/// file until it is known.
/// </summary>
internal sealed class MzMLSink(Stream stream, string path) : ISpectrumSink
{
    private readonly Stream body = ScratchFile.Create(path);
    private readonly List<long> offsets = [];
    private readonly OrderedDictionary<string, string> recipeIds = [];
    private (Recipe? Recipe, string Id) lastRecipe;
    private (Series? Mz, string Base64) lastAxis;

    public void Add(Spectrum spectrum)
    {
        if (!ReferenceEquals(spectrum.Mz, lastAxis.Mz))
        {
            lastAxis = (spectrum.Mz, Encode(spectrum.Mz));
        }

        var element = new XElement(
            "spectrum",
            new XAttribute("index", offsets.Count),
            new XAttribute("id", IdOf(offsets.Count)),
            spectrum.Metadata.TryGetValue("Spot", out var spot) ? new XAttribute("spotID", Legal(spot)) : null,
            new XAttribute("defaultArrayLength", spectrum.PointCount),
            new XAttribute("dataProcessingRef", IdOf(spectrum.Recipe)),
            Terms(spectrum),
            MzMLState.ParameterFor(spectrum),
            new XElement(
                "binaryDataArrayList",
                new XAttribute("count", 2),
                Array(lastAxis.Base64, Term(MzMLTerms.MzArray, "m/z array"), "MS:1000040", "m/z"),
                Array(
                    Encode(spectrum.Intensity),
                    Term(MzMLTerms.IntensityArray, "intensity array"),
                    "MS:1000131",
                    "number of detector counts"
                )
            )
        );
        offsets.Add(body.Position);
        body.Write(Encoding.UTF8.GetBytes(Lines(element)));
    }

    public void Finish()
    {
        // The format prescribes SHA-1, over all that comes before the checksum itself.
        using var checksum = IncrementalHash.CreateHash(HashAlgorithmName.SHA1);
        var written = 0L;
        WriteText(Head());
        var start = written;
        body.Position = 0;
        var buffer = new byte[1 << 16];
        for (int count; (count = body.Read(buffer)) > 0; )
        {
            Write(buffer.AsSpan(0, count));
        }

        WriteText("</spectrumList>\n</run>\n</mzML>\n");
        var indexAt = written;
        WriteText("<indexList count=\"1\">\n<index name=\"spectrum\">\n");
        foreach (var (index, offset) in offsets.Index())
        {
            WriteText($"<offset idRef=\"{IdOf(index)}\">{start + offset}</offset>\n");
        }

        WriteText($"</index>\n</indexList>\n<indexListOffset>{indexAt}</indexListOffset>\n<fileChecksum>");
        WriteText($"{Convert.ToHexStringLower(checksum.GetCurrentHash())}</fileChecksum>\n</indexedmzML>\n");

        void WriteText(string text) => Write(Encoding.UTF8.GetBytes(text));

        void Write(ReadOnlySpan<byte> bytes)
        {
            stream.Write(bytes);
            checksum.AppendData(bytes);
            written += bytes.Length;
        }
    }

    public void Dispose() => body.Dispose();

    private static string IdOf(int index) => $"scan={index + 1}";

    private static string Lines(XElement element) => element.ToString().Replace("\r\n", "\n") + "\n";

    /// <summary>Other programs see this text. The exact one is in our own parameter.</summary>
    private static string Legal(string text) =>
        string.Concat(text.Select(letter => XmlConvert.IsXmlChar(letter) && !char.IsControl(letter) ? letter : '_'));

    private static XElement Term(string accession, string name, string value = "") =>
        new(
            "cvParam",
            new XAttribute("cvRef", "MS"),
            new XAttribute("accession", accession),
            new XAttribute("name", name),
            new XAttribute("value", value)
        );

    private static IEnumerable<XElement> Terms(Spectrum spectrum)
    {
        var level =
            int.TryParse(spectrum.Metadata.GetValueOrDefault("MsLevel"), out var known) && known > 1 ? known : 1;
        yield return level == 1 ? Term("MS:1000579", "MS1 spectrum") : Term("MS:1000580", "MSn spectrum");
        yield return Term(MzMLTerms.MsLevel, "ms level", $"{level}");
        yield return spectrum.IsCentroided
            ? Term(MzMLTerms.Centroid, "centroid spectrum")
            : Term(MzMLTerms.Profile, "profile spectrum");
        yield return Term(MzMLTerms.Title, "spectrum title", Legal(spectrum.Name));
        var polarity = spectrum.Metadata.GetValueOrDefault("Polarity");
        if (polarity is "Positive" or "Negative")
        {
            yield return polarity == "Positive"
                ? Term("MS:1000130", "positive scan")
                : Term("MS:1000129", "negative scan");
        }
    }

    private static XElement Array(string base64, XElement kind, string unitAccession, string unitName)
    {
        kind.Add(
            new XAttribute("unitCvRef", "MS"),
            new XAttribute("unitAccession", unitAccession),
            new XAttribute("unitName", unitName)
        );
        return new(
            "binaryDataArray",
            new XAttribute("encodedLength", base64.Length),
            Term(MzMLTerms.Float64, "64-bit float"),
            base64.Length == 0 ? Term("MS:1000576", "no compression") : Term(MzMLTerms.Zlib, "zlib compression"),
            kind,
            new XElement("binary", base64)
        );
    }

    private static string Encode(Series values)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            zlib.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        return values.Length == 0 ? "" : Convert.ToBase64String(packed.GetBuffer(), 0, (int)packed.Length);
    }

    private string IdOf(Recipe recipe)
    {
        if (!ReferenceEquals(recipe, lastRecipe.Recipe))
        {
            var json = SavedJson.Text(recipe);
            recipeIds.TryAdd(json, $"recipe{recipeIds.Count + 1}");
            lastRecipe = (recipe, recipeIds[json]);
        }

        return lastRecipe.Id;
    }

    private string Head()
    {
        var recipes = new XElement(
            "dataProcessingList",
            new XAttribute("count", recipeIds.Count),
            recipeIds.Select(recipe => new XElement(
                "dataProcessing",
                new XAttribute("id", recipe.Value),
                new XElement(
                    "processingMethod",
                    new XAttribute("order", 0),
                    new XAttribute("softwareRef", "MsTools"),
                    Term("MS:1000544", "Conversion to mzML"),
                    MzMLState.ParameterFor(recipe.Key)
                )
            ))
        );
        var instrument = Term("MS:1000031", "instrument model");
        return $"""
            <?xml version="1.0" encoding="utf-8"?>
            <!-- Written by MsTools -->
            <indexedmzML xmlns="http://psi.hupo.org/ms/mzml" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
              xsi:schemaLocation="http://psi.hupo.org/ms/mzml http://psidev.info/files/ms/mzML/xsd/mzML1.1.2_idx.xsd">
            <mzML xmlns="http://psi.hupo.org/ms/mzml" version="1.1.0">
            <cvList count="1">
              <cv id="MS" fullName="Proteomics Standards Initiative Mass Spectrometry Ontology" version="4.1.33" URI="http://purl.obolibrary.org/obo/ms.obo"/>
            </cvList>
            <fileDescription>
              <fileContent>{Term("MS:1000294", "mass spectrum")}</fileContent>
            </fileDescription>
            <softwareList count="1">
              <software id="MsTools" version="{typeof(MzMLSink).Assembly.GetName().Version!.ToString(3)}">
                {Term("MS:1000799", "custom unreleased software tool", "MsTools")}
              </software>
            </softwareList>
            <instrumentConfigurationList count="1">
              <instrumentConfiguration id="instrument">{instrument}</instrumentConfiguration>
            </instrumentConfigurationList>
            {Lines(recipes)}<run id="run" defaultInstrumentConfigurationRef="instrument">
            <spectrumList count="{offsets.Count}" defaultDataProcessingRef="recipe1">

            """;
    }
}
