using System.Diagnostics;
using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>Reads each spectrum that an instrument puts into a folder, as soon as it is finished.</summary>
/// <remarks>
/// <para>
/// It reads what Import-Spectrum reads, to any depth, starting with the files that are there. It runs until Ctrl+C, or
/// until -IdleSeconds pass. It lists the folder again and again, as network shares lose change events, and it waits for
/// a folder that has vanished. A -SampleSheet may grow during the watch: a file is read once the sheet lists it.
/// </para>
/// <para>
/// A file is finished when it has not changed for -SettleSeconds, no program is known to have it open for writing, and
/// it reads without a fault. One that stays broken for -GraceSeconds is one error, and the rest go on. A file that
/// changes is read again.
/// </para>
/// <para>
/// With -StatePath a file is recorded as done once every later cmdlet of MsTools has passed on or saved what it made of
/// it. After a kill the watch misses nothing, and repeats what was under way. It cannot see into other commands that
/// keep their input, such as Sort-Object or a bare Export-Csv, and warns of them at the start. Under -WhatIf in a later
/// command, or $WhatIfPreference, it records nothing. Nor does it record a file whose result a later command failed to
/// save, even if PowerShell goes on after that error.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Watch-SpectrumFolder ./today -StatePath ./watch.state -IdleSeconds 0 | Invoke-SpectrumClassifier -Model $model |
///     Export-SpectrumResult ./results.csv -Append
/// </code>
/// <para>Classifies the files that no earlier run has done, and ends. Without -IdleSeconds it goes on to wait for
/// more.</para>
/// </example>
[Cmdlet(VerbsCommon.Watch, "SpectrumFolder"), OutputType(typeof(Spectrum))]
public sealed class WatchSpectrumFolderCommand : SpectrumReadingCommand
{
    private const double Day = 86_400;

    private static readonly WatchOptions Defaults = new();

    private WatchLedger? ledger;
    private bool hasNamedCollector;

    /// <summary>The folder to watch, exactly as written.</summary>
    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>
    /// A file in which to record what is done, so that a later watch resumes there. Keep it on a local disk.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? StatePath { get; set; }

    /// <summary>
    /// Leaves out the files that are there at the start. With -StatePath, only the very first start does so.
    /// </summary>
    [Parameter]
    public SwitchParameter SkipExisting { get; set; }

    /// <summary>Reads only the files whose name, or path below the folder, matches one of these wildcards.</summary>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    public string[] Include { get; set; } = ["*"];

    /// <summary>Leaves out the files whose name, or path below the folder, matches one of these wildcards.</summary>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    public string[] Exclude { get; set; } = [];

    /// <summary>
    /// The pause between two looks at the folder. The default is 0.5. It is never shorter than the last listing took.
    /// </summary>
    [Parameter, ValidateRange(0.01, Day)]
    public double PollSeconds { get; set; } = 0.5;

    /// <summary>
    /// How long a file must stay unchanged before it is read. The default is 2. Make it longer than any pause of the
    /// writer.
    /// </summary>
    [Parameter, ValidateRange(0.0, Day)]
    public double SettleSeconds { get; set; } = Defaults.Settle;

    /// <summary>
    /// How long a broken or incomplete file must stay unchanged before it is an error. The default is 30.
    /// </summary>
    [Parameter, ValidateRange(0.0, Day)]
    public double GraceSeconds { get; set; } = Defaults.Grace;

    /// <summary>
    /// Holds the files of a sample until none has come for so long, so that a model that merges replicates gets them
    /// together. The sample must follow from the path: by -Pattern, -SampleSheet or a Bruker sample folder.
    /// </summary>
    [Parameter, ValidateRange(0.0, Day)]
    public double? ReplicateSeconds { get; set; }

    /// <summary>Ends the watch once no file has come for so long. With 0 it reads what is there, and ends.</summary>
    [Parameter, ValidateRange(0.0, 366 * Day)]
    public double? IdleSeconds { get; set; }

    protected override void End()
    {
        var watch = Start();
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var now = clock.Elapsed.TotalSeconds;
            var arrivals = watch.Look(now);
            var pause = Math.Max(PollSeconds, clock.Elapsed.TotalSeconds - now);
            var isQuiet = true;
            foreach (var arrival in arrivals)
            {
                isQuiet = false;
                Deliver(arrival);
            }

            if (now - watch.LastChange >= IdleSeconds && !watch.IsExpecting && (isQuiet || IdleSeconds == 0))
            {
                return;
            }

            Task.Delay(TimeSpan.FromSeconds(pause)).Wait(Work.Cancellation);
        }
    }

    protected override void Dispose(bool disposing)
    {
        ledger?.Dispose();
        base.Dispose(disposing);
    }

    private FolderWatch Start()
    {
        var folder = this.FullPath(Path);
        var statePath = StatePath is null ? null : this.FullPath(StatePath);
        var resumes = File.Exists(statePath);

        // After a restart the share may come up later than the watch. On a first start, a missing folder is more likely
        // a slip.
        if (!Directory.Exists(folder) && (!resumes || File.Exists(folder)))
        {
            throw new MsToolsException(
                ErrorKind.NotFound,
                $"There is no folder '{folder}'. Give the folder into which the instrument writes."
            );
        }

        var work = Work with { OnWarning = warning => WriteWarning(warning.Text) };
        var watch = new FolderWatch(folder, CreateOptions(folder, statePath, work), work);
        var skipped = SkipExisting && !resumes ? watch.Present() : [];
        ledger = new(this, statePath, skipped);
        watch.Skip([.. ledger.Done, .. skipped]);
        return watch;
    }

    private WatchOptions CreateOptions(string folder, string? statePath, WorkContext work)
    {
        var isIncluded = Matcher(Include);
        var isExcluded = Matcher(Exclude);
        return new()
        {
            Settle = SettleSeconds,
            Grace = GraceSeconds,
            Replicates = ReplicateSeconds,
            Takes = file => file.Path != statePath && isIncluded(file) && !isExcluded(file),
            Reading = Reading,
            Labels = CreateLabeller(work).KeyedFor(() => new FileSearch().Find(folder), Reading),
        };
    }

    private static Func<FoundFile, bool> Matcher(string[] wildcards)
    {
        var patterns = Array.ConvertAll(wildcards, wildcard => new WildcardPattern(
            wildcard.Replace('\\', '/'),
            WildcardOptions.IgnoreCase
        ));
        return file =>
            patterns.Any(pattern =>
                pattern.IsMatch(file.RelativePath) || pattern.IsMatch(System.IO.Path.GetFileName(file.Path))
            );
    }

    private void Deliver(Arrival arrival)
    {
        List<ReadOutcome> problems = [];
        ledger!.PassOn(arrival.Versions, SpectraOf(arrival, problems), wasRead: () =>
            !problems.Exists(problem => problem.Fault?.Kind == ErrorKind.FileAccess)
        );
        WarnOfCollector(ledger.Collectors.FirstOrDefault());
        Work.Cancellation.ThrowIfCancellationRequested();
        try
        {
            problems.ForEach(Report);
        }
        finally
        {
            // Under -ErrorAction Stop a broken file ends this watch, but it must not end every later one.
            ledger.RecordFinished();
        }
    }

    private IEnumerable<Spectrum> SpectraOf(Arrival arrival, List<ReadOutcome> problems)
    {
        foreach (var outcome in arrival.Outcomes)
        {
            Work.Cancellation.ThrowIfCancellationRequested();
            if (outcome is not { Fault: null, Warning: null })
            {
                problems.Add(outcome with { Spectrum = null });
            }

            if (outcome.Spectrum is { } spectrum)
            {
                yield return spectrum;
            }
        }
    }

    private void WarnOfCollector(string? command)
    {
        if (command is not null && IdleSeconds is null && !hasNamedCollector)
        {
            hasNamedCollector = true;
            WriteWarning(
                $"{command} gives nothing until its input ends, and this watch has no end. Give it -IdleSeconds, "
                    + "or use a model or a fitted recipe, and Export-SpectrumResult -Append."
            );
        }
    }

    private void Report(ReadOutcome problem)
    {
        if (problem.Warning is not null)
        {
            WriteWarning(problem.Warning);
        }

        if (problem.Fault is not null)
        {
            WriteFault(problem.Fault, problem.Path);
        }
    }
}
