using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>Reads spectra from files, folders and archives, and labels them.</summary>
/// <remarks>
/// <para>
/// The format is known by the content: text and Excel tables, Bruker flex folders, mzML, mzXML, mzData, imzML, MGF, Ciphergen XML and
/// mMass msd, also inside gzip, zip or tar. Folders are searched to any depth, in the order of the paths, and no spectrum is read twice.
/// </para>
/// <para>
/// A broken file is one error, and the others go on. Files in a folder that are not spectra at all are skipped with one warning.
/// The ways of labelling combine; -Pattern overrides -ClassFromFolder, -SampleSheet overrides both, and -Class overrides all.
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
public sealed class ImportSpectrumCommand : TextImportCommand
{
    private readonly FileSearch search = new();
    private Labeller labels = new();
    private bool foundAny, mayWaitForInput;

    /// <summary>Takes the class from the first folder below the path given. Where there is none, it is the folder that holds the spectrum.</summary>
    [Parameter]
    public SwitchParameter ClassFromFolder { get; set; }

    /// <summary>The class of all these spectra.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? Class { get; set; }

    /// <summary>
    /// A regular expression on the path below the one given, written with '/'. Its groups 'class' and 'sample' set those, and other named
    /// groups go to Metadata.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Pattern { get; set; }

    /// <summary>
    /// A text or Excel table with the columns 'path' (or 'name'), 'class', 'sample' and any more for Metadata. Only the spectra that it
    /// lists are read. Its paths start at its own folder or at -Path, which may be left out.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? SampleSheet { get; set; }

    /// <summary>Reads the spectra as peak lists, or with -Centroided:$false as profiles. Otherwise the file's flag decides, or the spacing.</summary>
    [Parameter]
    public SwitchParameter Centroided { get; set; }

    /// <summary>How a table holds its spectra, where its header does not tell: OneSpectrum, ByColumn or ByRow.</summary>
    [Parameter]
    public TableLayout? Layout { get; set; }

    /// <summary>Which share of the files to read, from 0 to one less than -ShardCount. Replicates of a sample are in the same share.</summary>
    [Parameter, ValidateRange(0, int.MaxValue)]
    public int Shard { get; set; }

    /// <summary>Into how many shares the files are divided.</summary>
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int ShardCount { get; set; } = 1;

    private SpectrumImport Reader => field ??= new(
        TextOptions with { Centroided = WasGiven(nameof(Centroided)) ? Centroided.IsPresent : null, Layout = Layout }, labels, new(Shard, ShardCount));

    private SpectrumWriter Writer => field ??= new(this);

    private OrderedWindow<IEnumerable<ReadOutcome>> Window => field ??= new(Work, Deliver);

    protected override void Begin()
    {
        if (WasGiven(nameof(Shard)) != WasGiven(nameof(ShardCount)) || Shard >= ShardCount)
        {
            throw new MsToolsException(ErrorKind.InvalidArgument, "Give -Shard and -ShardCount together, with -Shard from 0 to one less than -ShardCount.");
        }

        mayWaitForInput = MyInvocation.ExpectingInput && !SpectrumWriter.ReadsCollection(MyInvocation) && !FileListing.Feeds(this);
        var options = TextOptions;
        labels = new()
        {
            ClassFromFolder = ClassFromFolder,
            Class = Class,
            Pattern = Pattern is null ? null : Labeller.ParsePattern(Pattern),
            Sheet = SampleSheet is null ? null : Core.Formats.SampleSheet.Read(this.FullPath(SampleSheet), options, Work),
        };
    }

    protected override void Process()
    {
        base.Process();
        if (ParameterSetName == nameof(SampleSheet))
        {
            var sheet = labels.Sheet ?? throw new MsToolsException(ErrorKind.InvalidArgument, "Say what to read: give a path, or -SampleSheet.");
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
        Window.Drain();
        Deliver(Reader.Finish());
        Writer.Flush();
    }

    protected override void Import(string fullPath)
    {
        var files = search.Find(fullPath, WildcardRoot, wasNamed: WildcardRoot is null && !MyInvocation.ExpectingInput);
        if (files.Count == 0 && !foundAny && WildcardRoot is null && !MyInvocation.ExpectingInput)
        {
            Work.Warn($"There is no file to read in '{fullPath}'.");
        }

        foundAny |= files.Count > 0;
        ReadAll(files);
    }

    private void ReadAll(IReadOnlyList<FoundFile> files)
    {
        var reader = Reader;
        foreach (var (index, file) in files.Index())
        {
            Work.Report("Reading spectra", (double)index / files.Count);
            Window.Add(() => Work.Threads == 1 ? reader.Read(file) : reader.ReadAhead(file), moreFollow: true);
        }
    }

    private void Deliver(IEnumerable<ReadOutcome> outcomes)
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
                Writer.Write(spectrum);
            }
        }
    }
}
