namespace MsTools.Core.Formats;

/// <summary>Reads the spectra of one file and names them.</summary>
internal static class SpectrumFile
{
    /// <summary>
    /// A fault in one spectrum is yielded. One that ends the file is thrown, after the spectra before it.
    /// </summary>
    public static IEnumerable<ReadOutcome> Read(InputFile file, ReadOptions options)
    {
        using var spectra = SpectrumReaders.For(file).Read(file, options).GetEnumerator();
        var hasMore = spectra.MoveNext();
        if (!hasMore)
        {
            yield return new(Warning: $"{file.Path}: The file holds no spectrum.");
        }

        string? lastWarning = null;
        for (var number = 1; hasMore; number++)
        {
            var raw = spectra.Current;
            var name = raw.Name ?? (string.IsNullOrWhiteSpace(raw.Title) ? $"{file.BaseName}#{number}" : raw.Title);
            Spectrum? spectrum = null;
            var fault = FileFaults.Catch(() => spectrum = raw.ToSpectrum(name, file.Path, options.Centroided));
            var end = fault?.EndsFile() == true ? throw fault : FileFaults.Catch(() => hasMore = spectra.MoveNext());

            // Only now is it known whether the spectrum is alone in its file, and so takes the file's name.
            var isAlone = number == 1 && !hasMore;
            yield return spectrum is null
                ? new(Fault: fault!.In(isAlone ? file.Path : $"{file.Path}, spectrum {number}")) { Path = file.Path }
                : new(
                    isAlone && raw is { Name: null, Restore: null } ? spectrum with { Name = file.BaseName } : spectrum
                )
                {
                    Warning =
                        raw.Warning is null || lastWarning is not null
                            ? null
                            : lastWarning = $"{file.Path}: {raw.Warning}",
                    Remark = raw.Remark,
                };
            if (end is not null)
            {
                throw end;
            }
        }
    }
}
