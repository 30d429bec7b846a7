using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>
/// Reads the XML of Ciphergen's ProteinChip software: raw counts, and the calibration that gives their m/z.
/// </summary>
internal sealed class CiphergenReader : ISpectrumReader
{
    private static readonly (string Name, string Element)[] Facts =
    [
        ("Title", "spectrumName"),
        ("SampleName", "sampleName"),
        ("SampleGroup", "sampleGroup"),
        ("Spot", "spotName"),
        ("Plate", "arrayBarcode"),
        ("ArrayType", "arrayTypeName"),
        ("Instrument", "instrumentType"),
        ("Polarity", "ionPolarity"),
    ];

    public string Format => "Ciphergen XML";

    public bool Recognizes(InputFile file) => file.XmlRoot == "spectrum";

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        using var xml = new XmlInput(file);
        xml.NextElement();
        var root = xml.ReadElement();
        var spectrum = RawSpectrum.Of(PointsOf(root));
        spectrum.IsCentroided = false;
        spectrum.NoteTime(root.First("dateCollected")?.Value.Trim());
        foreach (var (name, element) in Facts)
        {
            spectrum.Note(name, root.First(element)?.Value);
        }

        return [spectrum];
    }

    private static Points PointsOf(XElement root)
    {
        if (root.First("tofDataSamples") is { FirstNode: not null } counts)
        {
            return Calibrated(root, Numbers(counts));
        }

        if (root.First("processedDataSamples") is { } pairs)
        {
            return Paired(Numbers(pairs));
        }

        throw root.First("tofData") is null
            ? FileFaults.NotASpectrum("XML with the root element 'spectrum' but without Ciphergen's data")
            : new MsToolsException("It holds no points. Export the spectrum again, with its raw data.");
    }

    private static double[] Numbers(XElement samples)
    {
        var text = samples.Content();
        List<double> values = [];
        foreach (var word in text.AsSpan().SplitAny(" \t\r\n,"))
        {
            if (!text.AsSpan(word).IsEmpty)
            {
                values.Add(XmlValues.Number(text[word], "intensity"));
                Limits.RequirePoints(values.Count);
            }
        }

        return [.. values];
    }

    private static Points Paired(double[] pairs) =>
        Points.Checked([.. pairs.Where((_, index) => index % 2 == 0)], [.. pairs.Where((_, index) => index % 2 == 1)]);

    private static Points Calibrated(XElement root, double[] counts)
    {
        BinaryArray.Announced(counts, XmlValues.Count(root.First("tofDataNumSamples")?.Value, "tofDataNumSamples"));
        var settings = root.Element("acquisitionInfo")?.Element("setting");
        var calibration = root.First("massCalibration");
        var voltage = Number(settings, "ionSourceVoltage");
        var rate = Number(settings, "digitizerRate");
        var a = Number(calibration, "massCalibrationA");
        var b = Number(calibration, "massCalibrationB");
        var t0 = Number(calibration, "massCalibrationT0");
        var stretch =
            calibration?.Element("spotCorrectionEnabled")?.Value.Trim().ToLowerInvariant() is "false" or "0"
            || calibration?.Element("spotCorrectionFactor") is null
                ? 1
                : Number(calibration, "spotCorrectionFactor");
        var start = root.First("tofDataTimeZero") is { } zero ? XmlValues.Number(zero.Value, "tofDataTimeZero") : 0;
        if (voltage * a <= 0 || rate <= 0 || stretch <= 0)
        {
            throw new MsToolsException(
                "Its calibration gives no ascending axis. Calibrate the spectrum and export it again."
            );
        }

        var mz = new double[counts.Length];
        for (var i = 0; i < mz.Length; i++)
        {
            var time = stretch * (i / rate + start) - t0;
            mz[i] = voltage * (a * time * Math.Abs(time) + b);
        }

        return Points.Checked(mz, counts);
    }

    private static double Number(XElement? parent, string name) => XmlValues.Number(parent?.Element(name)?.Value, name);
}
