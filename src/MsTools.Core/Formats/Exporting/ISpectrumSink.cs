namespace MsTools.Core.Formats;

/// <summary>
/// Writes spectra to a stream as they come. The stream is complete only after <see cref="Finish"/>, and stays open.
/// </summary>
public interface ISpectrumSink : IDisposable
{
    static ISpectrumSink For(SpectrumFormat format, Stream stream) =>
        format == SpectrumFormat.MzML
            ? new MzMLSink(stream)
            : new DelimitedSink(stream, format == SpectrumFormat.Tsv ? '\t' : ',');

    void Add(Spectrum spectrum);

    void Finish();
}
