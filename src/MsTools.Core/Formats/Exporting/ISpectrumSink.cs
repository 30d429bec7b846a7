namespace MsTools.Core.Formats;

/// <summary>
/// Writes spectra to a stream as they come. The stream is complete only after <see cref="Finish"/>, and stays open.
/// </summary>
public interface ISpectrumSink : IDisposable
{
    /// <param name="path">What to call the stream in a fault.</param>
    static ISpectrumSink For(SpectrumFormat format, Stream stream, string path = "output", CsvStyle? style = null) =>
        format == SpectrumFormat.MzML
            ? new MzMLSink(stream, path)
            : new DelimitedSink(stream, (style ?? CsvStyle.Plain).For(format == SpectrumFormat.Tsv));

    void Add(Spectrum spectrum);

    void Finish();
}
