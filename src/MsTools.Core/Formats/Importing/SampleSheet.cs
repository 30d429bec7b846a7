namespace MsTools.Core.Formats;

/// <summary>
/// A table that lists spectra by path or by name, and labels them. It remembers which rows have found their spectrum.
/// </summary>
public sealed class SampleSheet
{
    private readonly List<Entry> entries;
    private readonly ILookup<string, Entry> byFullPath;
    private readonly ILookup<string, Entry> byRelativePath;
    private readonly ILookup<string, Entry> byName;

    private SampleSheet(string path, List<Entry> entries)
    {
        Path = path;
        this.entries = entries;
        byFullPath = entries.Where(entry => entry.Path is not null).ToLookup(FullPathOf, FileSearch.PathComparer);
        byRelativePath = entries
            .Where(entry => entry.Path is not null)
            .ToLookup(entry => entry.Path!, FileSearch.PathComparer);
        byName = entries.Where(entry => entry.Path is null).ToLookup(entry => entry.Name!);
        RequireNoConflict();
    }

    public string Path { get; }

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    /// <summary>The listed files and folders that exist, or the sheet's own folder if it lists names.</summary>
    public IEnumerable<string> Places =>
        byName.Count > 0
            ? [Folder]
            : byFullPath.Select(rows => rows.Key).SelectMany(Existing).Order(StringComparer.Ordinal);

    internal bool ListsNames => byName.Count > 0;

    public static SampleSheet Read(string path, ReadOptions options, WorkContext work) => FileFaults.Naming(path, () =>
        {
            var table = TableFile.Open(InputFile.OnDisk(path).Unpacked(), options, row =>
                Math.Pow(HeaderScore(row), 4)
            );
            var best = table.Rows.Take(100).Where(IsHeader).MaxBy(HeaderScore);
            var rows = table.Rows.Where(row => row.Line >= best?.Line).ToList();
            if (rows.Count < 2)
            {
                throw new MsToolsException(
                    "A sample sheet needs a header with a column 'path' or 'name', and a row for each spectrum. "
                        + "Add 'class' and 'sample' as needed."
                );
            }

            if (table.EncodingWarning(rows.SelectMany(row => row.Cells)) is { } warning)
            {
                work.Warn($"{path}: {warning}");
            }

            var header = rows[0];
            var listed = rows.Skip(1).Where(row => !row.IsCommentAmongNames);
            return new SampleSheet(System.IO.Path.GetFullPath(path), [.. listed.Select(row => Entry.Of(header, row))]);
        });

    /// <summary>
    /// The rows that give this file's path, with or without its extension, or that of the nearest folder above it.
    /// </summary>
    internal Entry[] RowsFor(FoundFile file) =>
        [
            .. Upwards(FileSearch.Slashed(file.Path), file.File)
                .Select(path => byFullPath[path])
                .Concat(Upwards(file.RelativePath, file.File).Select(path => byRelativePath[path]))
                .FirstOrDefault(rows => rows.Any())
                ?? [],
        ];

    /// <summary>The row for a spectrum, or null if it is not listed.</summary>
    internal Entry? RowFor(FoundFile file, string name)
    {
        var rows = RowsFor(file);
        return rows.Length == 1
            ? rows[0]
            : Array.Find(rows, row => row.Name == name)
                ?? Array.Find(rows, row => row.Name is null)
                ?? byName[name]
                    .Concat(byName[file.File.Name])
                    .Concat(byName[file.Bruker?.Sample ?? file.File.BaseName])
                    .FirstOrDefault();
    }

    /// <summary>Reports the rows for which no spectrum came.</summary>
    internal IEnumerable<ReadOutcome> Unused()
    {
        var unused = entries
            .Where(entry => !entry.IsUsed)
            .ToLookup(entry => entry.Path is not null && System.IO.Path.Exists(FullPathOf(entry)));
        foreach (var entry in unused[false])
        {
            var message = $"No spectrum '{entry.Path ?? entry.Name}' was found. Correct the row, or remove it.";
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

    private static bool IsHeader(TableRow row) =>
        row.Find(ColumnNames.IsPath) >= 0 || row.Find(ColumnNames.IsName) >= 0;

    /// <summary>
    /// How much a row looks like the header. A title such as "Name: plate 3" may come before it, and scores less.
    /// </summary>
    private static double HeaderScore(TableRow row) =>
        IsHeader(row) ? row.Cells.Count(ColumnNames.IsLabel) + (row.Cells.Length > 1 ? 0.5 : 0) : 0;

    private static IEnumerable<string> Existing(string path) =>
        System.IO.Path.Exists(path) ? [path]
        : System.IO.Path.GetDirectoryName(path) is { } folder && Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, System.IO.Path.GetFileName(path) + ".*")
        : [];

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

    private string FullPathOf(Entry entry) => FileSearch.Slashed(System.IO.Path.GetFullPath(entry.Path!, Folder));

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
            != (entry.Path is null ? byName[entry.Name!] : byRelativePath[entry.Path]).First(other =>
                other.Name == entry.Name
            )
        );
    }

    internal sealed class Entry
    {
        public int Line { get; private init; }

        public string? Path { get; private init; }

        public string? Name { get; private init; }

        public string? Class { get; private init; }

        public string? Sample { get; private init; }

        public KeyValuePair<string, string>[] Metadata { get; private init; } = [];

        public bool IsUsed { get; set; }

        public static Entry Of(TableRow header, TableRow row)
        {
            int[] known =
            [
                header.Find(ColumnNames.IsPath),
                header.Find(ColumnNames.IsName),
                header.FindClass(),
                header.Find(ColumnNames.IsSample),
            ];
            if (row.Cells.Length > header.Width)
            {
                throw row.Fault(
                    $"The row has {row.Cells.Length} cells, and the header {header.Width}. "
                        + "Put quotation marks around a cell that holds the delimiter."
                );
            }

            var others = Enumerable
                .Range(0, row.Cells.Length)
                .Where(column => !known.Contains(column) && row[column].Length > 0);
            var entry = new Entry
            {
                Line = row.Line,
                Path = row.Label(known[0]) is { } path ? Tidy(path) : null,
                Name = row.Label(known[1]),
                Class = row.Label(known[2]),
                Sample = row.Label(known[3]),
                Metadata =
                [
                    .. others.Select(column =>
                        KeyValuePair.Create(header.Label(column) ?? $"Column{column + 1}", row.Label(column)!)
                    ),
                ],
            };
            return (entry.Path ?? entry.Name) is null
                ? throw row.Fault("The row has no path or name. Fill it in, or remove the row.")
                : entry;
        }

        private static string Tidy(string path)
        {
            var slashed = path.Replace('\\', '/').Replace('\0', '?');
            slashed = slashed.StartsWith("./", StringComparison.Ordinal) ? slashed[2..] : slashed;
            slashed = BrukerLayout.IsParameters(slashed) ? slashed[..(slashed.LastIndexOf('/') + 1)] : slashed;
            return slashed.TrimEnd('/') is { Length: > 0 } tidy ? tidy : ".";
        }
    }
}
