namespace MsTools.Core.Formats;

/// <summary>
/// Finds the files of a folder that are new and finished. It lists the folder at each look, because network shares lose
/// change events, and it times a file by its own looks, because the instrument's clock may be wrong.
/// </summary>
public sealed class FolderWatch(string folder, WatchOptions options, WorkContext work)
{
    private static readonly string[] TemporaryEndings =
    [
        ".tmp",
        ".temp",
        ".part",
        ".partial",
        ".filepart",
        ".crdownload",
        "~",
    ];

    // Nothing is forgotten when it vanishes: a share that is not mounted looks like an empty folder.
    private readonly Dictionary<string, FileVersion> done = [];
    private readonly HashSet<FileVersion> unlisted = [];
    private readonly HashSet<string> closedFolders = [];
    private readonly WatchedSheet sheet = new(options, work);
    private Dictionary<string, WaitingFile> waiting = [];
    private bool isGone;

    /// <summary>When a file last appeared or changed.</summary>
    public double LastChange { get; private set; }

    /// <summary>Whether a file is likely to be ready soon.</summary>
    public bool IsExpecting => waiting.Values.Any(file => !file.IsStuck);

    /// <summary>Leaves these files alone from now on, unless they change.</summary>
    public void Skip(IEnumerable<FileVersion> versions)
    {
        foreach (var version in versions)
        {
            done[version.Path] = version;
        }
    }

    /// <summary>The files that are there now.</summary>
    public IReadOnlyList<FileVersion> Present() => [.. List().Select(FileVersion.Of).OfType<FileVersion>()];

    /// <summary>
    /// Looks once, and reads the finished files one by one as they are asked for. No version of a file comes twice.
    /// </summary>
    /// <param name="now">Seconds on a clock that never goes back.</param>
    public IEnumerable<Arrival> Look(double now)
    {
        if (sheet.Refresh(now))
        {
            unlisted.Clear();
        }

        NoteChanges(now);
        return Arrivals(now);
    }

    private IEnumerable<Arrival> Arrivals(double now)
    {
        var import = new SpectrumImport(options.Reading, sheet.Labels, Shard.All);
        var openFiles = new OpenFiles();
        foreach (var files in sheet.IsSettled ? Batches() : [])
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (TryTake(files, import, openFiles, now) is { } arrival)
            {
                yield return arrival;
            }
        }

        foreach (var outcome in import.TakeWarnings())
        {
            work.Warn(outcome.Warning!);
        }
    }

    private void NoteChanges(double now)
    {
        var before = waiting;
        waiting = [];
        foreach (var file in List())
        {
            if (FileVersion.Of(file) is not { } version)
            {
                NoteClosedFolder(file);
            }
            else if (version != done.GetValueOrDefault(version.Path) && !unlisted.Contains(version))
            {
                var waitingFile = before.GetValueOrDefault(version.Path) ?? new(options, work, now);
                waiting[version.Path] = waitingFile;
                if (waitingFile.See(file, version, now))
                {
                    LastChange = now;
                }
            }
        }
    }

    private void NoteClosedFolder(FoundFile file)
    {
        if (Directory.Exists(file.Path) && closedFolders.Add(file.Path))
        {
            work.Warn($"The folder '{file.Path}' cannot be listed, and will be tried again. Check its permissions.");
        }
    }

    private IEnumerable<FoundFile> List()
    {
        IReadOnlyList<FoundFile>? files = null;
        FileFaults.Catch(() => files = Directory.Exists(folder) ? new FileSearch().Find(folder) : null);
        var wasGone = isGone;
        isGone = files is null;
        if (isGone != wasGone)
        {
            work.Warn(
                isGone ? $"'{folder}' cannot be reached. The watch goes on when it is back." : $"'{folder}' is back."
            );
        }

        return (files ?? []).Where(file => options.Takes(file) && !IsTemporary(file));
    }

    private static bool IsTemporary(FoundFile file) =>
        TemporaryEndings.Any(ending => file.Path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private List<WaitingFile[]> Batches() => [.. waiting.Values.GroupBy(BatchKey).Select(files => files.ToArray())];

    /// <summary>The sample, where replicates are waited for. Any other file is a batch of its own.</summary>
    private object BatchKey(WaitingFile file)
    {
        var sample = options.Replicates is null ? null : sheet.Labels.SampleOf(file.File);
        return sample ?? (object)file;
    }

    private Arrival? TryTake(WaitingFile[] files, SpectrumImport import, OpenFiles openFiles, double now)
    {
        if (files.Any(file => !file.IsDue(now) && !file.IsStuck))
        {
            return null;
        }

        var attempts = files
            .Where(file => file.IsDue(now))
            .Select(file => (File: file, Outcomes: file.TryRead(import, openFiles, now)))
            .ToList();
        if (attempts.Exists(attempt => attempt is { Outcomes: null, File.IsStuck: false }))
        {
            return null;
        }

        List<FileVersion> versions = [];
        IEnumerable<ReadOutcome> outcomes = [];
        foreach (var (file, read) in attempts.Where(attempt => attempt.Outcomes is not null))
        {
            waiting.Remove(file.Version.Path);
            if (sheet.Labels.Sheet is not null && !read!.Any())
            {
                unlisted.Add(file.Version);
                continue;
            }

            versions.Add(file.Version);
            outcomes = outcomes.Concat(read!);
        }

        Skip(versions);
        return versions.Count == 0 ? null : new(versions, outcomes);
    }
}
