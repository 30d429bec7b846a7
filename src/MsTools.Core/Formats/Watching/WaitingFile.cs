namespace MsTools.Core.Formats;

/// <summary>A file that a watch has seen and not yet passed on. It decides when the file is finished.</summary>
internal sealed class WaitingFile(WatchOptions options, WorkContext work, double firstSeen)
{
    // A file without its usual end may be whole, so it only waits this many times longer than others.
    private const int AbruptFactor = 4;

    // A file that holds more is read twice: once to check it, and once as a stream.
    private const long MostPointsHeld = 2_000_000;

    private double changedAt;
    private double neededQuiet;

    public FoundFile File { get; private set; } = null!;

    public FileVersion Version { get; private set; } = null!;

    /// <summary>Whether it has been busy for so long that nothing else should wait for it.</summary>
    public bool IsStuck { get; private set; }

    /// <summary>Notes what the file is like now, and tells whether that is news.</summary>
    public bool See(FoundFile file, FileVersion version, double now)
    {
        File = file;
        if (version == Version)
        {
            return false;
        }

        if (Version is not null)
        {
            NoteBusy("It keeps changing.", now);
        }

        Version = version;
        changedAt = now;
        neededQuiet = options.Settle;
        return true;
    }

    public bool IsDue(double now) => now - changedAt >= Math.Max(neededQuiet, options.Replicates ?? 0);

    /// <summary>What the file holds, or null if it may not be finished.</summary>
    public IEnumerable<ReadOutcome>? TryRead(SpectrumImport import, OpenFiles openFiles, double now)
    {
        IEnumerable<ReadOutcome>? outcomes = null;
        if (FileFaults.Catch(() => outcomes = Read(import, openFiles, now)) is { } fault)
        {
            NoteBusy(fault.Message, now);
        }

        return FileVersion.Of(File) == Version ? outcomes : null;
    }

    private IEnumerable<ReadOutcome>? Read(SpectrumImport import, OpenFiles openFiles, double now)
    {
        if (FileVersion.PartsOf(File).Any(openFiles.IsBeingWritten))
        {
            throw new IOException("A program has it open for writing.");
        }

        if (FileEnding.IsAbrupt(File.File) && !HasBeenQuiet(AbruptFactor * options.Settle, now))
        {
            return null;
        }

        List<ReadOutcome>? held = [];
        var points = 0L;
        var isBroken = false;
        foreach (var outcome in import.Read(File).Select(RefuseShortfall))
        {
            work.Cancellation.ThrowIfCancellationRequested();

            // The disk or the network is to blame, so the file must be tried again however long that lasts.
            if (outcome.Fault is { } fault && IsOutOfReach(fault))
            {
                throw fault;
            }

            isBroken |= outcome.Fault is not null;
            points += outcome.Spectrum?.PointCount ?? 0;
            if (points > MostPointsHeld)
            {
                held = null;
            }

            held?.Add(outcome);
        }

        return isBroken && !HasBeenQuiet(options.Grace, now) ? null : held ?? import.Read(File);
    }

    private static bool IsOutOfReach(MsToolsException fault) =>
        fault.Kind == ErrorKind.FileAccess
        || fault.InnerException is FileNotFoundException or DirectoryNotFoundException;

    private ReadOutcome RefuseShortfall(ReadOutcome outcome) =>
        outcome.Spectrum is { } spectrum && FileEnding.Shortfall(File.File, spectrum) is { } fault
            ? new(Fault: fault) { Path = File.Path }
            : outcome;

    /// <summary>Also puts off the next reading until then.</summary>
    private bool HasBeenQuiet(double seconds, double now)
    {
        neededQuiet = Math.Max(neededQuiet, seconds);
        return now - changedAt >= seconds;
    }

    private void NoteBusy(string cause, double now)
    {
        if (!IsStuck && now - firstSeen > options.Settle + options.Grace)
        {
            IsStuck = true;
            work.Warn($"'{File.Path}' has not been read yet, and will be tried again. {cause}");
        }
    }
}
