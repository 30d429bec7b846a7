using System.Collections.Concurrent;

namespace MsTools.Core.Formats;

/// <summary>
/// Reads and labels the files that a <see cref="FileSearch"/> finds. Several threads may read at once.
/// </summary>
public sealed class SpectrumImport(ReadOptions options, Labeller labels, Shard shard)
{
    // What a worker may hold for a file that waits for its turn.
    private const int MostPointsAhead = 500_000;
    private const int MostSpectraAhead = 64;

    private const string Skipped = "These files are not spectra, and were skipped";

    private readonly ConcurrentDictionary<FileRemark, bool> remarks = new();

    private readonly SetCheck check = new();
    private readonly ConcurrentDictionary<IDisposable, bool> halfRead = new();

    /// <summary>Reads a file or a folder whole, and throws the first fault.</summary>
    public static IReadOnlyList<Spectrum> ReadAll(
        string path,
        Labeller? labels = null,
        ReadOptions? options = null,
        WorkContext? work = null
    )
    {
        work ??= WorkContext.Default;
        options ??= ReadOptions.Default;
        var files = new FileSearch().Find(path);
        var import = new SpectrumImport(options, (labels ?? new()).KeyedFor(() => files, options), Shard.All);
        List<ReadOutcome> outcomes =
        [
            .. work.Map("Reading", files.Count, index => import.Read(files[index]).ToList()).SelectMany(read => read),
            .. import.Finish(),
        ];
        foreach (var warning in outcomes.Select(outcome => outcome.Warning).OfType<string>())
        {
            work.Warn(warning);
        }

        return outcomes.Find(outcome => outcome.Fault is not null)?.Fault is { } fault
            ? throw fault
            : [.. outcomes.Select(outcome => outcome.Spectrum).OfType<Spectrum>()];
    }

    /// <summary>Streams what the file holds. Faults in it are yielded, never thrown.</summary>
    public IEnumerable<ReadOutcome> Read(FoundFile file)
    {
        using var outcomes = Outcomes(file).GetEnumerator();
        var hasMore = false;
        Exception? fault;
        do
        {
            fault = FileFaults.Catch(() => hasMore = outcomes.MoveNext());
            if (fault is null && hasMore)
            {
                yield return outcomes.Current;
            }
        } while (fault is null && hasMore);

        if (fault is not null && Report(fault, file) is { } report)
        {
            yield return report;
        }

        file.File.ForgetHead();
    }

    /// <summary>
    /// As <see cref="Read"/>, but does the work now. The rest of a file that holds too much streams when its turn
    /// comes.
    /// </summary>
    /// <returns>The outcomes, and the file's spectrum if it holds nothing else.</returns>
    public (IEnumerable<ReadOutcome> Outcomes, Spectrum? Only) ReadAhead(FoundFile file)
    {
        List<ReadOutcome> outcomes = [];
        var rest = Read(file).GetEnumerator();
        halfRead[rest] = true;
        var points = 0;
        while (points <= MostPointsAhead && outcomes.Count < MostSpectraAhead && rest.MoveNext())
        {
            outcomes.Add(rest.Current);
            points += rest.Current.Spectrum?.PointCount ?? 0;
        }

        var isWhole = points <= MostPointsAhead;
        return (Resume(), isWhole && outcomes is [var only] ? only.Spectrum : null);

        IEnumerable<ReadOutcome> Resume()
        {
            halfRead.TryRemove(rest, out _);
            using (rest)
            {
                foreach (var outcome in outcomes)
                {
                    yield return outcome;
                }

                outcomes.Clear();
                while (rest.MoveNext())
                {
                    yield return rest.Current;
                }
            }
        }
    }

    /// <summary>Closes the files that were read ahead and never asked for. No read may be under way.</summary>
    public void CloseFiles()
    {
        foreach (var file in halfRead.Keys)
        {
            file.Dispose();
        }
    }

    /// <summary>
    /// One warning for each kind of remark on the files read since the last call, such as those that were skipped.
    /// </summary>
    public IEnumerable<ReadOutcome> TakeWarnings()
    {
        var taken = remarks
            .Keys.Where(remark => remarks.TryRemove(remark, out _))
            .OrderBy(remark => remark.Cause + remark.Path, StringComparer.Ordinal);
        return
        [
            .. taken
                .GroupBy(remark => remark.Cause, remark => remark.Path)
                .Select(paths => new ReadOutcome(Warning: $"{paths.Key}: {DisplayText.Some(paths, 5)}.")),
        ];
    }

    /// <summary>
    /// What is left to say after the last file: the warnings, and the rows of the sample sheet that found no spectrum.
    /// </summary>
    public IEnumerable<ReadOutcome> Finish()
    {
        var noClass = check.HasUnlabelledOnly ? labels.Sheet?.NoClassWarning : null;
        var ofSet = check
            .Warnings()
            .Append(noClass)
            .OfType<string>()
            .Select(warning => new ReadOutcome(Warning: warning));
        return [.. TakeWarnings(), .. ofSet, .. shard.Index == 0 ? labels.Sheet?.Unused() ?? [] : []];
    }

    private IEnumerable<ReadOutcome> Outcomes(FoundFile found)
    {
        if (found.Path == labels.Sheet?.Path)
        {
            yield break;
        }

        var content = found.File.Unpacked();
        if (!Archive.Recognizes(content))
        {
            foreach (var outcome in Spectra(found, content))
            {
                yield return outcome;
            }

            yield break;
        }

        using var archive = new Archive(content, options.Encoding);
        var entries = FileSearch.Arrange(archive, found).ToList();
        if (entries.Count == 0)
        {
            throw new MsToolsException("The archive holds no file to read. Pack it again.");
        }

        if (archive.Warning is not null && shard.Index == 0)
        {
            yield return new(Warning: $"{found.Path}: {archive.Warning}");
        }

        foreach (var outcome in entries.SelectMany(Read))
        {
            yield return outcome;
        }
    }

    private IEnumerable<ReadOutcome> Spectra(FoundFile found, InputFile content)
    {
        // Where only the content tells the samples, each shard reads the file and keeps its own spectra.
        var isShared =
            shard.Count > 1 && labels.SampleOf(found) is null && (labels.NeedsNames(found) || MayNameSamples(content));
        var isOurs = IsInShard(found);
        if (!MayBeListed(found) || !(isOurs || isShared))
        {
            MarkListed(found);
            yield break;
        }

        foreach (var outcome in SpectrumFile.Read(content, options))
        {
            if (outcome.Spectrum is null)
            {
                MarkListed(found);
                if (isOurs)
                {
                    yield return outcome;
                }
            }
            else if (
                labels.Label(outcome.Spectrum, found, cause => Remark(cause, found)) is { } labelled
                && (!isShared || shard.Takes(labelled.Sample ?? found.RelativePath))
            )
            {
                Remark(outcome.Remark, found);
                check.Add(labelled, found, outcome.IsGuessed);
                yield return outcome with
                {
                    Spectrum = labelled,
                };
            }
        }
    }

    private static bool MayNameSamples(InputFile file) =>
        file.Head.IsZip
        || file.Head.IsCompoundDocument
        || file.Head.Text.Contains(file.Head.IsText ? "sample" : "MsTools", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether an instrument has left the file beside its spectra, so that nobody took it for one.</summary>
    private static bool IsSideFile(InputFile file)
    {
        var isSideFile = false;
        FileFaults.Catch(() =>
            isSideFile =
                file.Above(0, "fid") is not null
                || BiotyperAnalyte.IsNotes(file)
                || BrukerParameters.Recognizes(file)
                || (file.Name == "info" && Guid.TryParse(Path.GetFileName(Path.GetDirectoryName(file.Path)), out _))
        );
        return isSideFile;
    }

    private bool IsInShard(FoundFile file) =>
        shard.Count == 1 || shard.Takes(labels.SampleOf(file) ?? file.RelativePath);

    private bool MayBeListed(FoundFile file) =>
        labels.Sheet is not { } sheet || sheet.ListsNames || sheet.RowsFor(file).Length > 0;

    /// <summary>
    /// Keeps the sheet from reporting as missing a file that is there, but broken or left to another shard.
    /// </summary>
    private bool MarkListed(FoundFile file)
    {
        var row = labels.Sheet?.RowFor(file, file.UsualName);
        row?.IsUsed = true;
        return row is not null;
    }

    private void Remark(string? cause, FoundFile file)
    {
        if (cause is not null)
        {
            remarks[new(cause, file.RelativePath)] = true;
        }
    }

    private ReadOutcome? Report(Exception fault, FoundFile file)
    {
        var isForeign = fault.IsNotASpectrum() && !file.File.HasExtension(".mzml", ".mzxml", ".mzdata", ".imzml");
        if (isForeign && !file.WasNamed && IsSideFile(file.File))
        {
            return null;
        }

        var isListed = MarkListed(file);
        if (!IsInShard(file))
        {
            return null;
        }

        if (file.WasNamed || isListed || (!isForeign && labels.Sheet is null))
        {
            return new(Fault: fault.In(file.Path)) { Path = file.Path };
        }

        Remark(isForeign ? Skipped : "These files, which the sample sheet does not name, cannot be read", file);
        return null;
    }

    private sealed record FileRemark(string Cause, string Path);
}
