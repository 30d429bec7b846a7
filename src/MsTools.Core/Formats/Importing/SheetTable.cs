namespace MsTools.Core.Formats;

/// <summary>The table of a sample sheet, and which of its columns is which.</summary>
internal sealed class SheetTable
{
    private const int RowsSearched = 100;

    private readonly TableRow header;
    private readonly List<TableRow> rows;
    private readonly LabelColumns columns;

    private SheetTable(TableRow header, List<TableRow> rows, LabelColumns columns)
    {
        this.header = header;
        this.rows = rows;
        this.columns = columns;
        var sample = columns.SampleIn(header);
        var others = header.Cells.Where(
            (name, column) => column != sample && !ColumnNames.IsLabel(name) && !columns.Names(name)
        );
        MayHideClass = columns.ClassIn(header) < 0 && others.Any();
    }

    /// <summary>Whether it has no column of classes, and yet has columns that might be one.</summary>
    public bool MayHideClass { get; }

    /// <summary>Whether it is known which column names the spectra.</summary>
    public bool HasKey => columns.Key is not null || NamesKey(header);

    /// <summary>A sentence that names the columns.</summary>
    public string Listing => header.Listing();

    public static SheetTable Read(string path, ReadOptions options, LabelColumns columns, WorkContext work)
    {
        double Score(TableRow row) => Math.Pow(HeaderScore(row, columns), 4) + (IsSplitCleanly(row) ? 0.001 : 0);
        var table = TableFile.Open(InputFile.OnDisk(path).Unpacked(), options, Score);
        var header = FindHeader([.. table.Rows.Take(RowsSearched)], columns);
        var rows = table.Rows.Where(row => row.Line > header?.Line && !row.IsCommentAmongNames).ToList();
        if (header is null || rows.Count == 0)
        {
            throw new MsToolsException(
                "A sample sheet needs a header with a column 'path' or 'name', and a row for each spectrum. "
                    + "Add 'class' and 'sample' as needed."
            );
        }

        if (table.Warning(rows.Prepend(header).SelectMany(row => row.Cells)) is { } warning)
        {
            work.Warn($"{path}: {warning}");
        }

        return new(RowNames.AreImpliedAmongLabels(header, rows, table) ? header.Shifted(1) : header, rows, columns);
    }

    /// <summary>The one column whose cells name the spectra best, or null if none names any.</summary>
    /// <param name="spectra">For each spectrum, all that it may be called.</param>
    public string? FindKey(IEnumerable<IEnumerable<string>> spectra)
    {
        var owners = spectra
            .SelectMany((names, index) => names.Select(name => (Name: SampleSheet.Folded(name), Index: index)))
            .ToLookup(one => one.Name, one => one.Index);
        int[] Named(int column) =>
            [.. rows.Select(row => owners[SampleSheet.Folded(row.Label(column) ?? "")].FirstOrDefault(-1))];
        var candidates = Enumerable
            .Range(0, header.Cells.Length)
            .Select(column => (Column: column, Spectra: Named(column)))
            .Select(one => (one.Column, one.Spectra, Count: one.Spectra.Where(index => index >= 0).Distinct().Count()))
            .OrderByDescending(one => one.Count)
            .ToList();
        var best = candidates[0];
        if (best.Count == 0)
        {
            return null;
        }

        var rival = candidates.FindIndex(other =>
            other.Count == best.Count && !other.Spectra.SequenceEqual(best.Spectra)
        );
        return rival < 0
            ? header.NameOf(best.Column)
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"The columns '{header.NameOf(best.Column)}' and '{header.NameOf(candidates[rival].Column)}' both fit "
                    + "the names of the spectra, "
                    + "and disagree. Give -KeyColumn."
            );
    }

    public SheetTable WithKey(string key) => new(header, rows, columns with { Key = key });

    /// <summary>The rows, once <see cref="HasKey"/>.</summary>
    public List<SheetRow> Rows()
    {
        var key = columns.Key is null ? -1 : header.Named(columns.Key, "KeyColumn");
        var keyIsPath = key >= 0 && ColumnNames.IsPath(header[key]);
        var path =
            key < 0 ? header.Find(ColumnNames.IsPath)
            : keyIsPath ? key
            : -1;
        var name = key < 0 || keyIsPath ? header.Find(ColumnNames.IsName) : key;
        var label = columns.ClassIn(header);
        var sample = columns.SampleIn(header);

        // A column with a name of its own stays in the metadata, so that the spectra can be labelled by it again.
        bool IsFact(int column) =>
            !(column == path || (column == name && ColumnNames.IsName(header[column])))
            && !(column == label && columns.Class is null)
            && !(column == sample && header[column].Equals("sample", StringComparison.OrdinalIgnoreCase));
        int[] facts = [.. Enumerable.Range(0, header.Cells.Length).Where(IsFact)];
        return rows.ConvertAll(row => RowOf(row, path, name, label, sample, facts));
    }

    private static bool NamesKey(TableRow row) =>
        row.Find(ColumnNames.IsPath) >= 0 || row.Find(ColumnNames.IsName) >= 0;

    /// <summary>
    /// How much a row looks like the header. A title such as "Name: plate 3" may come before it, and scores less.
    /// </summary>
    private static double HeaderScore(TableRow row, LabelColumns columns)
    {
        var known = row.Cells.Count(cell => ColumnNames.IsLabel(cell) || columns.Names(cell));
        return known == 0 ? 0 : known + (row.Cells.Length > 1 ? 0.5 : 0);
    }

    /// <summary>Where no name is known, this tells the delimiter.</summary>
    private static bool IsSplitCleanly(TableRow row) =>
        row.Cells.Length > 1 && !row.Cells.Any(cell => cell.AsSpan().ContainsAny(",;\t"));

    private static TableRow? FindHeader(List<TableRow> top, LabelColumns columns)
    {
        // Titles are narrower than the table.
        var fullest = top.Where(row => !row.IsCommentAmongNames).Select(row => row.Filled).DefaultIfEmpty().Max();
        var wide = top.FindAll(row =>
            !row.IsCommentAmongNames && row.Filled >= Math.Max(Math.Min(2, fullest), fullest - 1)
        );
        var named = top.Where(row => NamesKey(row) && (row.Cells.Length > 1 || fullest == 1))
            .Concat(wide.Take(3))
            .Where(row => HeaderScore(row, columns) > 0)
            .MaxBy(row => HeaderScore(row, columns));
        return named ?? wide.FirstOrDefault();
    }

    private static string Tidy(string path)
    {
        var slashed = path.Replace('\\', '/').Replace('\0', '?');
        slashed = slashed.StartsWith("./", StringComparison.Ordinal) ? slashed[2..] : slashed;
        slashed = BrukerLayout.IsParameters(slashed) ? slashed[..(slashed.LastIndexOf('/') + 1)] : slashed;
        return slashed.TrimEnd('/') is { Length: > 0 } tidy ? tidy : ".";
    }

    private SheetRow RowOf(TableRow row, int path, int name, int label, int sample, int[] facts)
    {
        if (row.Cells.Length > header.Width)
        {
            throw row.Fault(
                $"The row has {row.Cells.Length} cells, and the header {header.Width}. "
                    + "Put quotation marks around a cell that holds the delimiter."
            );
        }

        var all = facts.Concat(Enumerable.Range(0, row.Cells.Length).Skip(header.Cells.Length));
        var entry = new SheetRow
        {
            Line = row.Line,
            Path = row.Label(path) is { } listed ? Tidy(listed) : null,
            Name = row.Label(name),
            Class = LabelText.Clean(row.Label(label)),
            Sample = LabelText.Clean(row.Label(sample)),
            Metadata =
            [
                .. all.Where(column => row[column].Length > 0)
                    .Select(column => KeyValuePair.Create(header.NameOf(column), row.Fact(column)!)),
            ],
        };
        return (entry.Path ?? entry.Name) is null
            ? throw row.Fault($"The row has no {columns.Key ?? "path or name"}. Fill it in, or remove the row.")
            : entry;
    }
}
