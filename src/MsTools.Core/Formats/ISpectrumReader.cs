namespace MsTools.Core.Formats;

/// <summary>Reads one format. Add a new one to <see cref="SpectrumReaders"/>.</summary>
internal interface ISpectrumReader
{
    /// <summary>The format's name, for messages.</summary>
    string Format { get; }

    bool Recognizes(InputFile file);

    /// <summary>
    /// Yields the spectra one at a time. A fault thrown here ends the file; one in a spectrum's points ends only that
    /// spectrum.
    /// </summary>
    /// <exception cref="MsToolsException">From <see cref="FileFaults.NotASpectrum"/>, if a closer look shows something
    /// else.</exception>
    IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options);
}
