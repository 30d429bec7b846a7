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
        var spectrum =
            root.First("tofDataSamples") is { FirstNode: not null } counts
                ? RawSpectrum.Of(Calibrated(root, Numbers(counts)))
            : root.First("processedDataSamples") is { } pairs ? RawSpectrum.Of(Paired(Numbers(pairs)))
            : root.First("tofData") is not null
                ? throw new MsToolsException("It holds no points. Export the spectrum again, with its raw data.")
            : throw FileFaults.NotASpectrum("XML with the root element 'spectrum' but without Ciphergen's data");
        spectrum.IsCentroided = false;
        spectrum.NoteTime(root.First("dateCollected")?.Value.Trim());
        foreach (var (name, element) in Facts)
        {
            spectrum.Note(name, root.First(element)?.Value);
        }

        return [spectrum];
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
        var (settings, calibration) = (
            root.Element("acquisitionInfo")?.Element("setting"),
            root.First("massCalibration")
        );
        var (voltage, rate) = (Number(settings, "ionSourceVoltage"), Number(settings, "digitizerRate"));
        var (a, b, t0) = (
            Number(calibration, "massCalibrationA"),
            Number(calibration, "massCalibrationB"),
            Number(calibration, "massCalibrationT0")
        );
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
