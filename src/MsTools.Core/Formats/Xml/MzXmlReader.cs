using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>
/// Reads mzXML. A scan may lie inside its parent, after the parent's peaks, so each ends where the next begins.
/// </summary>
internal sealed class MzXmlReader : ISpectrumReader
{
    private const int LongestDummy = 24;

    public string Format => "mzXML";

    /// <summary>Version 1 had no element around the run.</summary>
    public bool Recognizes(InputFile file) => file.XmlRoot is "mzXML" or "msRun";

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        using var xml = new XmlInput(file);
        XElement? scan = null;
        string? centroided = null,
            instrument = null;
        while (xml.NextElement())
        {
            if (xml.Name == "scan")
            {
                if (scan is not null)
                {
                    yield return Spectrum(scan, centroided, instrument);
                }

                scan = xml.ReadTag();
            }
            else if (xml.Name is "peaks" or "maldi" && scan is not null)
            {
                scan.Add(xml.ReadElement());

                // Handing it over at once saves it if the file breaks off before the next scan.
                if (
                    Peaks(scan, "m/z-int") is not null
                    || (Peaks(scan, "m/z") is not null && Peaks(scan, "intensity") is not null)
                )
                {
                    yield return Spectrum(scan, centroided, instrument);
                    scan = null;
                }
            }
            else if (xml.Name == "dataProcessing")
            {
                centroided = xml.ReadTag().Text("centroided") ?? centroided;
            }
            else if (xml.Name == "msModel")
            {
                instrument = xml.ReadTag().Text("value");
            }
        }

        if (scan is not null)
        {
            yield return Spectrum(scan, centroided, instrument);
        }
    }

    private static XElement? Peaks(XElement scan, string content) =>
        scan.Elements("peaks").Take(16).FirstOrDefault(peaks => ContentOf(peaks) == content);

    private static string ContentOf(XElement peaks) =>
        peaks.Text("contentType") ?? peaks.Text("pairOrder") ?? "m/z-int";

    private static RawSpectrum Spectrum(XElement scan, string? centroided, string? instrument)
    {
        var spectrum = new RawSpectrum
        {
            IsCentroided = (scan.Text("centroided") ?? centroided) switch
            {
                "1" or "true" => true,
                "0" or "false" => false,
                _ => null,
            },
            Decode = () => Decode(scan),
        };
        spectrum.Note("Id", scan.Text("num"));
        spectrum.Note("Spot", scan.Element("maldi").Text("spotID"));
        spectrum.Note("MsLevel", scan.Text("msLevel"));
        spectrum.Note(
            "Polarity",
            scan.Text("polarity") switch
            {
                "+" => "Positive",
                "-" => "Negative",
                _ => null,
            }
        );
        spectrum.Note("RetentionTime", scan.Text("retentionTime"));
        spectrum.Note("Instrument", instrument);
        return spectrum;
    }

    private static Points Decode(XElement scan)
    {
        var count = XmlValues.Count(scan.Text("peaksCount"), "peaksCount");
        if (Peaks(scan, "m/z-int") is not { } peaks)
        {
            if (Peaks(scan, "m/z") is null && scan.Element("peaks") is { FirstNode: not null } other)
            {
                throw new MsToolsException(
                    ErrorKind.UnsupportedFormat,
                    $"Its peaks are stored as {FileFaults.Quote(ContentOf(other))}, not as m/z and intensity. "
                        + "Convert the file to mzML."
                );
            }

            return Points.Checked(
                BinaryArray.Announced(Values(Peaks(scan, "m/z"), 1), count),
                Values(Peaks(scan, "intensity"), 1)
            );
        }

        // An empty scan may hold one dummy pair, which need not be packed as the attributes say.
        var pairs = count == 0 && peaks.Content().AsSpan().Trim().Length <= LongestDummy ? [] : Values(peaks, 2);
        BinaryArray.Announced(pairs, count is null or 0 ? pairs.Length / 2 * 2 : 2 * count);
        var mz = new double[pairs.Length / 2];
        var intensity = new double[pairs.Length / 2];
        for (var i = 0; i < mz.Length; i++)
        {
            mz[i] = pairs[2 * i];
            intensity[i] = pairs[2 * i + 1];
        }

        return Points.Checked(mz, intensity);
    }

    private static double[] Values(XElement? peaks, int valuesPerPoint) =>
        BinaryArray
            .Of(
                peaks.Text("precision"),
                peaks.Text("byteOrder") is { Length: > 0 } order ? order : "network",
                peaks.Text("compressionType")
            )
            .Decode(peaks.Content(), valuesPerPoint);
}
