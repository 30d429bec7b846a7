using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>Reads spectra from files, folders and archives, and labels them.</summary>
/// <remarks>
/// <para>
/// The format is known by the content: text and Excel tables, Bruker flex folders, Biotyper runs and libraries (btmsp),
/// mzML, mzXML, mzData, imzML, MGF, NIST msp, Ciphergen XML and mMass msd, also inside gzip, zip or tar. Folders are
/// searched to any depth, in the order of the paths, and no spectrum is read twice.
/// </para>
/// <para>
/// A broken file is one error, and the others go on. Files in a folder that are not spectra at all are skipped with one
/// warning. The ways of labelling combine; -Pattern overrides -ClassFromFolder, -SampleSheet overrides both, and -Class
/// overrides all.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-Spectrum ./training -ClassFromFolder</code>
/// <para>Reads every spectrum below ./training, and takes its class from the folder that it is in.</para>
/// </example>
/// <example>
/// <code>Import-Spectrum ./training -Pattern '^(?&lt;class&gt;[^/]+)/(?&lt;sample&gt;[^/]+)\.csv$'</code>
/// <para>Takes the class and the sample from each relative path.</para>
/// </example>
/// <example>
/// <code>
/// $spectra | Select-Object Path, Class, Sample -First 5 | Export-Csv ./labels.csv
/// Import-Spectrum -SampleSheet ./labels.csv
/// </code>
/// <para>Reads only the five spectra that a sample sheet lists, with its labels.</para>
/// </example>
/// <example>
/// <code>Import-Spectrum ./today -Shard 0 -ShardCount 4</code>
/// <para>Reads the first of four shares, as one of four machines would.</para>
/// </example>
[Cmdlet(VerbsData.Import, "Spectrum", DefaultParameterSetName = nameof(SampleSheet)), OutputType(typeof(Spectrum))]
public sealed class ImportSpectrumCommand : SpectrumReadingCommand
{
    private readonly FileSearch search = new();
    private readonly List<FoundFile> awaitingKey = [];
    private Labeller labels = new();
    private SpectrumImport? reader;
    private bool foundAny;
    private bool mayWaitForInput;

    /// <summary>
    /// The files, folders and archives to read. Wildcards are allowed. With -SampleSheet it may be left out.
    /// </summary>
    [
        Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path)),
        SupportsWildcards
    ]
    public string[] Path { get; set; } = [];

    /// <summary>
    /// The files, folders and archives to read, exactly as written. The output of Get-ChildItem binds to this.
    /// </summary>
    [
        Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath)),
        Alias("PSPath")
    ]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>
    /// Which share of the files to read, from 0 to one less than -ShardCount. Replicates of a sample are in the same
    /// share.
    /// </summary>
    [Parameter, ValidateRange(0, int.MaxValue)]
    public int Shard { get; set; }

    /// <summary>Into how many shares the files are divided.</summary>
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int ShardCount { get; set; } = 1;

    /// <summary>
    /// The most files to read at once. The default is one for each core. The result is the same either way.
    /// </summary>
    [Parameter, ValidateRange(1, 4096)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    protected override int Threads => ThrottleLimit;

    private SpectrumImport Reader => reader ??= new(Reading, labels, new(Shard, ShardCount));

    private SpectrumWriter Writer => field ??= new(this);

    private OrderedWindow<FileRead> Window => field ??= new(Work, read => Deliver(read.Outcomes, read.Next));

    private protected override bool HoldsInput => awaitingKey.Count > 0;

    protected override void Begin()
    {
        if (WasGiven(nameof(Shard)) != WasGiven(nameof(ShardCount)) || Shard >= ShardCount)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "Give -Shard and -ShardCount together, with -Shard from 0 to one less than -ShardCount."
            );
        }

        mayWaitForInput =
            MyInvocation.ExpectingInput
            && !SpectrumWriter.ReadsCollection(MyInvocation)
            && !Pipeline.ListsFilesFor(this);
        labels = CreateLabeller(Work);
    }

    protected override void Process()
    {
        ForEachPath(Path, LiteralPath, (fullPath, given) => Import(fullPath, WildcardRootOf(this.FullPath(given))));
        if (ParameterSetName == nameof(SampleSheet))
        {
            var sheet = labels.Sheet
                ?? throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    "Say what to read: give a path, or -SampleSheet."
                );
            ReadAll([.. sheet.Places.SelectMany(place => search.Find(place, sheet.Folder))]);
        }

        if (mayWaitForInput)
        {
            Window.Drain();
            Writer.Flush();
        }
    }

    protected override void End()
    {
        labels = labels.KeyedFor(() => awaitingKey, Reading);
        if (awaitingKey.Count > 0)
        {
            ReadAll(awaitingKey);
        }

        Window.Drain();
        Deliver(Reader.Finish());
        Writer.Flush();
    }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        if (reader is not null)
        {
            Window.Abandon();
            reader.CloseFiles();
        }
    }

    /// <summary>The folder in which the wildcard of a path begins, or null if it has none.</summary>
    private static string? WildcardRootOf(string pattern)
    {
        string? root = null;
        for (var path = pattern; path is not null && !System.IO.Path.Exists(path); path = root)
        {
            root = System.IO.Path.GetDirectoryName(path);
        }

        return root;
    }

    private void Import(string fullPath, string? wildcardRoot)
    {
        var wasNamed = wildcardRoot is null && !MyInvocation.ExpectingInput;
        var files = search.Find(fullPath, wildcardRoot, wasNamed);
        if (files.Count == 0 && !foundAny && wasNamed)
        {
            Work.Warn($"There is no file to read in '{fullPath}'.");
        }

        foundAny |= files.Count > 0;
        ReadAll(files);
    }

    private void ReadAll(IReadOnlyList<FoundFile> files)
    {
        if (labels.Sheet is { NeedsKey: true })
        {
            awaitingKey.AddRange(files);
            return;
        }

        var import = Reader;
        var next = RecipeCommand.StepsAfter(this, Work.Threads);
        foreach (var (index, file) in files.Index())
        {
            Work.Report("Reading spectra", (double)index / files.Count);
            Window.Add(() => Read(import, file, next), moreFollow: true);
        }
    }

    /// <summary>
    /// A spectrum that is alone in its file goes on through the next steps while it is in the cache. Those of a file
    /// with many are better shared out among the cores.
    /// </summary>
    private FileRead Read(SpectrumImport import, FoundFile file, FusedSteps? next)
    {
        if (Work.Threads == 1)
        {
            return new(import.Read(file));
        }

        var (outcomes, only) = import.ReadAhead(file);
        return new(outcomes, only is null ? null : next?.TryRun(only));
    }

    private void Deliver(IEnumerable<ReadOutcome> outcomes, FusedSteps.Result? next = null)
    {
        foreach (var outcome in outcomes)
        {
            var (spectrum, fault, warning) = outcome;
            Work.Cancellation.ThrowIfCancellationRequested();
            if (warning is not null)
            {
                Writer.Flush();
                WriteWarning(warning);
            }

            if (fault is not null)
            {
                Writer.Flush();
                WriteFault(fault, outcome.Path);
            }

            if (spectrum is not null)
            {
                Writer.Write(spectrum, next);
            }
        }
    }

    /// <param name="Next">What the next cmdlet makes of the file's only spectrum, if that has been worked out.</param>
    private sealed record FileRead(IEnumerable<ReadOutcome> Outcomes, FusedSteps.Result? Next = null);
}
