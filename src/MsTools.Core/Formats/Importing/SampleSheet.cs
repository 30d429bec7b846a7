namespace MsTools.Core.Formats;

/// <summary>
/// A table that lists spectra by path or by name, and labels them. It remembers which rows have found their spectrum.
/// </summary>
public sealed class SampleSheet
{
    private readonly SheetTable table;
    private readonly LabelColumns columns;
    private readonly List<SheetRow> entries;
    private readonly ILookup<string, SheetRow> byFullPath;
    private readonly ILookup<string, SheetRow> byRelativePath;
    private readonly ILookup<string, SheetRow> byName;

    private SampleSheet(string path, SheetTable table, LabelColumns columns)
    {
        Path = path;
        this.table = table;
        this.columns = columns;
        entries = table.HasKey ? table.Rows() : [];
        byFullPath = entries.Where(entry => entry.Path is not null).ToLookup(FullPathOf, FileSearch.PathComparer);
        byRelativePath = entries
            .Where(entry => entry.Path is not null)
            .ToLookup(entry => entry.Path!, FileSearch.PathComparer);
        byName = entries.Where(entry => entry.Path is null).ToLookup(entry => Folded(entry.Name!));
        RequireNoConflict();
    }

    public string Path { get; }

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    /// <summary>The listed files and folders that exist, or the sheet's own folder if it lists names.</summary>
    public IEnumerable<string> Places =>
        ListsNames || NeedsKey
            ? [Folder]
            : byFullPath
                .Select(rows => rows.Key)
                .GroupBy(path => System.IO.Path.GetDirectoryName(path))
                .SelectMany(Existing)
                .Order(StringComparer.Ordinal);

    /// <summary>
    /// Whether only the names of the spectra can show which column lists them. Call <see cref="KeyedFor"/> first.
    /// </summary>
    public bool NeedsKey => !table.HasKey;

    /// <summary>What to say if the spectra end up without a class. Null if the sheet is not to blame.</summary>
    public string? NoClassWarning =>
        !table.MayHideClass
            ? null
            : $"{Path} has no column 'class', so it gives no class. {table.Listing} Name one with -ClassColumn.";

    internal bool ListsNames => byName.Count > 0;

    public static SampleSheet Read(string path, ReadOptions options, WorkContext work, LabelColumns? columns = null) =>
        FileFaults.Naming(path, () =>
            new SampleSheet(
                System.IO.Path.GetFullPath(path),
                SheetTable.Read(path, options, columns ?? new(), work),
                columns ?? new()
            )
        );

    /// <summary>The sheet as its file now is, with the same columns.</summary>
    public SampleSheet ReadAgain(ReadOptions options, WorkContext work) => Read(Path, options, work, columns);

    /// <summary>The sheet with the column for its key that names these files, or else the spectra in them.</summary>
    public SampleSheet KeyedFor(IReadOnlyList<FoundFile> files, ReadOptions options)
    {
        var import = new SpectrumImport(options, new(), Shard.All);
        var spectra = files
            .Where(file => file.Path != Path)
            .SelectMany(import.Read)
            .Select(outcome => outcome.Spectrum)
            .OfType<Spectrum>();
        return KeyedBy(() =>
            table.FindKey(files.Select(file => NamesOf(file, asKey: true))) ?? table.FindKey(spectra.Select(NamesOf))
        );
    }

    /// <summary>The sheet with the column for its key that names these spectra.</summary>
    public SampleSheet KeyedBy(IEnumerable<Spectrum> spectra) => KeyedBy(() => table.FindKey(spectra.Select(NamesOf)));

    /// <summary>Labels a spectrum that was read earlier, or returns null if the sheet does not list it.</summary>
    public Spectrum? Label(Spectrum spectrum)
    {
        // It is no longer known where the relative paths began.
        var row = Placings(spectrum)
            .Where(file => RowsFor(file).Length > 0)
            .Select(file => RowFor(file, spectrum.Name))
            .FirstOrDefault()
            ?? NamesOf(spectrum).SelectMany(name => byName[Folded(name)]).FirstOrDefault();
        return (row ?? (spectrum.Path is null ? OnlyRowOfFile(spectrum.Name) : null))?.Label(spectrum);
    }

    /// <summary>A name in the form in which it is compared.</summary>
    internal static string Folded(string name) => (LabelText.Clean(name) ?? "").Replace('\\', '/');

    /// <summary>
    /// The rows that give this file's path, with or without its extension, or that of the nearest folder above it.
    /// </summary>
    internal SheetRow[] RowsFor(FoundFile file) =>
        [
            .. Upwards(FileSearch.Slashed(file.Path), file.File)
                .Select(path => byFullPath[path])
                .Concat(Upwards(file.RelativePath, file.File).Select(path => byRelativePath[path]))
                .FirstOrDefault(rows => rows.Any())
                ?? [],
        ];

    /// <summary>The row for a spectrum, or null if it is not listed.</summary>
    /// <param name="sample">The sample that the file itself gives.</param>
    internal SheetRow? RowFor(FoundFile file, string name, string? sample = null)
    {
        var rows = RowsFor(file);
        if (rows.Length == 1)
        {
            return rows[0];
        }

        var names = ListsNames
            ? NamesOf(file, asKey: columns.Key is not null).Prepend(name).Append(sample ?? name)
            : [];
        return Array.Find(rows, row => row.Name == name)
            ?? Array.Find(rows, row => row.Name is null)
            ?? names.SelectMany(one => byName[Folded(one)]).FirstOrDefault();
    }

    /// <summary>Reports the rows for which no spectrum came.</summary>
    internal IEnumerable<ReadOutcome> Unused()
    {
        var unused = entries
            .Where(entry => !entry.IsUsed)
            .ToLookup(entry => entry.Path is not null && System.IO.Path.Exists(FullPathOf(entry)));
        var hint = entries.Exists(entry => entry.IsUsed)
            ? ""
            : " If another column names the spectra, give -KeyColumn.";
        foreach (var entry in unused[false])
        {
            var message = $"No spectrum '{entry.Path ?? entry.Name}' was found. Correct the row, or remove it.{hint}";
            yield return new(Fault: FileFaults.AtLine(entry.Line, message, ErrorKind.NotFound).In(Path))
            {
                Path = Path,
            };
        }

        if (unused[true].Any())
        {
            var paths = DisplayText.Some(unused[true].Select(entry => entry.Path!));
            yield return new(Warning: $"{Path} also lists {paths}, which the paths given did not yield.");
        }
    }

    /// <param name="asKey">Whether the column may hold paths too, as one that is not called 'name' may.</param>
    private static IEnumerable<string> NamesOf(FoundFile file, bool asKey) =>
        asKey
            ? [.. file.OtherNames, FileSearch.Slashed(file.Path), .. Upwards(file.RelativePath, file.File)]
            : file.OtherNames;

    private static IEnumerable<string> NamesOf(Spectrum spectrum) =>
        [
            spectrum.Name,
            .. Placings(spectrum).Take(1).SelectMany(file => file.OtherNames),
            .. Placings(spectrum).Select(file => file.RelativePath),
            spectrum.Sample ?? spectrum.Name,
        ];

    /// <summary>The spectrum's file, as seen from each folder above it.</summary>
    private static IEnumerable<FoundFile> Placings(Spectrum spectrum)
    {
        var parts = spectrum.Path is null ? [] : FileSearch.Slashed(spectrum.Path).Split('/');
        return parts.Select(
            (_, start) => new FoundFile(InputFile.OnDisk(spectrum.Path!), string.Join('/', parts[start..]))
        );
    }

    /// <summary>A table that was exported has the names of its files, and not their paths.</summary>
    private SheetRow? OnlyRowOfFile(string name) =>
        entries.FindAll(row => row.Path is not null && (row.Name ?? InputFile.OnDisk(row.Path).BaseName) == name)
            is [var only]
            ? only
            : null;

    private SampleSheet KeyedBy(Func<string?> findKey) => FileFaults.Naming(Path, () =>
        {
            var key = findKey()
                ?? throw new MsToolsException(
                    $"The sheet has no column 'path' or 'name', and no other names any of the spectra. {table.Listing} "
                        + "Add such a column, or give -KeyColumn."
                );
            return new SampleSheet(Path, table.WithKey(key), columns with { Key = key });
        });

    /// <summary>The paths of one folder that exist, as they are or with an extension.</summary>
    private static IEnumerable<string> Existing(IGrouping<string?, string> paths)
    {
        // A search by pattern follows the old rules of DOS for dots, and can miss a name such as "E. coli 12".
        var byStem = new Lazy<ILookup<string, string>>(() =>
            (Directory.Exists(paths.Key) ? Directory.GetFiles(paths.Key) : [])
                .SelectMany(file => Stems(FileSearch.Slashed(file)), (file, stem) => new { File = file, Stem = stem })
                .ToLookup(one => one.Stem, one => one.File, FileSearch.PathComparer)
        );
        return paths.SelectMany(path => System.IO.Path.Exists(path) ? [path] : byStem.Value[path]);
    }

    /// <summary>The path up to each dot in its last part.</summary>
    private static IEnumerable<string> Stems(string path)
    {
        for (var dot = path.IndexOf('.', path.LastIndexOf('/') + 1); dot >= 0; dot = path.IndexOf('.', dot + 1))
        {
            yield return path[..dot];
        }
    }

    private static IEnumerable<string> Upwards(string path, InputFile file)
    {
        yield return path;

        // A row that names a folder does not mean the file of that name beside it.
        if (!System.IO.Path.Exists(System.IO.Path.Join(System.IO.Path.GetDirectoryName(file.Path), file.BaseName)))
        {
            yield return path[..(path.LastIndexOf('/') + 1)] + file.BaseName;
        }

        for (var end = path.LastIndexOf('/'); end > 0; end = path.LastIndexOf('/', end - 1))
        {
            yield return path[..end];
        }
    }

    private string FullPathOf(SheetRow entry) => FileSearch.Slashed(System.IO.Path.GetFullPath(entry.Path!, Folder));

    private void RequireNoConflict()
    {
        foreach (var same in entries.GroupBy(entry => (entry.Path, entry.Name)))
        {
            var first = same.First();
            if (same.FirstOrDefault(entry => (entry.Class, entry.Sample) != (first.Class, first.Sample)) is { } other)
            {
                throw FileFaults.AtLine(
                    other.Line,
                    $"'{first.Path ?? first.Name}' has other labels on line {first.Line}. "
                        + "Keep one row, or list them by path."
                );
            }
        }

        entries.RemoveAll(entry =>
            entry
            != (entry.Path is null ? byName[Folded(entry.Name!)] : byRelativePath[entry.Path]).First(other =>
                other.Name == entry.Name
            )
        );
    }
}
