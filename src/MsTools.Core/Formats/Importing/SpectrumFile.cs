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

        var hasWarned = false;
        for (var number = 1; hasMore; number++)
        {
            var raw = spectra.Current;
            var name = raw.Name ?? (string.IsNullOrWhiteSpace(raw.Title) ? $"{file.BaseName}#{number}" : raw.Title);
            Spectrum? spectrum = null;
            var fault = FileFaults.Catch(() => spectrum = raw.ToSpectrum(name, file.Path, options.Centroided));
            if (fault is not null && fault.EndsFile())
            {
                throw fault;
            }

            var end = FileFaults.Catch(() => hasMore = spectra.MoveNext());

            // Only now is it known whether the spectrum is alone in its file, and so takes the file's name.
            var isAlone = number == 1 && !hasMore;
            if (spectrum is null)
            {
                var place = isAlone ? file.Path : $"{file.Path}, spectrum {number}";
                yield return new(Fault: fault!.In(place)) { Path = file.Path };
            }
            else
            {
                var takesFileName = isAlone && raw is { Name: null, Restore: null };
                var warning = raw.Warning is null || hasWarned ? null : $"{file.Path}: {raw.Warning}";
                hasWarned |= warning is not null;
                yield return new(takesFileName ? spectrum with { Name = file.BaseName } : spectrum)
                {
                    Warning = warning,
                    Remark = raw.Remark,
                    IsGuessed = (options.Centroided ?? raw.IsCentroided) is null && !raw.HasPeakColumns,
                };
            }

            if (end is not null)
            {
                throw end;
            }
        }
    }
}
