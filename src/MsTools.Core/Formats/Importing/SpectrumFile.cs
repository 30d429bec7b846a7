namespace MsTools.Core.Formats;

/// <summary>Reads the spectra of one file and names them.</summary>
internal static class SpectrumFile
{
    /// <summary>A fault in one spectrum is yielded. One that ends the file is thrown, after the spectra before it.</summary>
    public static IEnumerable<ReadOutcome> Read(InputFile file, ReadOptions options)
    {
        using var spectra = SpectrumReaders.For(file).Read(file, options).GetEnumerator();
        var (hasMore, count) = (spectra.MoveNext(), 0);
        if (!hasMore)
        {
            yield return new(Warning: $"{file.Path}: The file holds no spectrum.");
        }

        while (hasMore)
        {
            var raw = spectra.Current;
            var outcome = Finish(raw, file, ++count, options);
            Exception? fault = null;
            try
            {
                hasMore = spectra.MoveNext();
            }
            catch (Exception caught) when (caught.IsFileFault())
            {
                fault = caught;
            }

            // Only now is it known whether the spectrum is alone in its file, and may take the file's name as it is.
            var isAlone = count == 1 && !hasMore && raw.Name is null;
            yield return isAlone && outcome.Spectrum is { } only ? outcome with { Spectrum = only with { Name = file.BaseName } } : outcome;
            if (fault is not null)
            {
                throw fault;
            }
        }
    }

    private static ReadOutcome Finish(RawSpectrum raw, InputFile file, int number, ReadOptions options)
    {
        try
        {
            var spectrum = raw.ToSpectrum(raw.Name ?? $"{file.BaseName}#{number}", file.Path, options.Centroided);
            return new(spectrum, Warning: raw.Warning is null ? null : $"{file.Path}: {raw.Warning}");
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            return new(Fault: fault.In($"{file.Path}, spectrum {number}")) { Path = file.Path };
        }
    }
}
