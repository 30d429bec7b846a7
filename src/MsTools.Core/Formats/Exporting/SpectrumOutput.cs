using MsTools.Core.Storage;

namespace MsTools.Core.Formats;

/// <summary>One file of spectra, which appears whole on <see cref="Commit"/> or not at all.</summary>
public sealed class SpectrumOutput : IDisposable
{
    private readonly WholeFile file;
    private readonly Stream stream;
    private readonly ISpectrumSink sink;

    public SpectrumOutput(string path, SpectrumFormat format, bool replace, CsvStyle? style = null)
    {
        file = new(path, replace);
        stream = OutputPath.Packed(path, file.Stream);
        sink = ISpectrumSink.For(format, stream, path, style);
    }

    public static void Write(string path, SpectrumFormat format, bool replace, params IEnumerable<Spectrum> spectra)
    {
        using var output = new SpectrumOutput(path, format, replace);
        foreach (var spectrum in spectra)
        {
            output.Add(spectrum);
        }

        output.Commit();
    }

    public void Add(Spectrum spectrum) => sink.Add(spectrum);

    public void Commit()
    {
        sink.Finish();
        stream.Dispose();
        file.Commit();
    }

    public void Dispose()
    {
        using (file)
        using (stream)
        {
            sink.Dispose();
        }
    }
}
