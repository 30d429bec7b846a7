namespace MsTools.Core.Formats;

/// <summary>Reads a feature table from delimited text, Excel or ARFF.</summary>
public sealed record FeatureTableReader
{
    private const string Cure =
        "Correct the cell, give -MissingValue for empty ones, "
        + "or name the column in -MetadataColumn if it is no feature.";

    public ReadOptions Options { get; init; } = ReadOptions.Default;

    public string? ClassColumn { get; init; }

    public string? SampleColumn { get; init; }

    /// <summary>Columns that hold numbers and yet are no features.</summary>
    public IReadOnlyList<string> MetadataColumns { get; init; } = [];

    public double? MissingValue { get; init; }

    public FeatureTable Read(string path, WorkContext work) =>
        FileFaults.Naming(path, () => Read(InputFile.OnDisk(path).Unpacked(), work));

    internal FeatureTable Read(InputFile file, WorkContext work)
    {
        var (table, lastNominal) = ArffTable.Recognizes(file)
            ? ArffTable.Open(file, Options)
            : (Upright(TableFile.Open(file, Options, Score)), null);
        var header = FindHeader(table);
        if (MetadataColumns.Except(header.Cells, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"There is no column '{unknown}' for -MetadataColumn. Check its spelling."
            );
        }

        var labelled = new LabelledRows(
            table,
            header,
            Options,
            new(ClassColumn ?? (header.Find(ColumnNames.IsClass) < 0 ? lastNominal : null), SampleColumn),
            IsFeature
        );
        var result = new FeatureTable
        {
            Rows = [.. ReadRows(labelled, file, work)],
            Columns = Columns(labelled.ValueNames, header),
        };
        if (result.Rows.Count == 0 || result.Columns.Count == 0)
        {
            throw header.Fault(
                $"No {(result.Rows.Count == 0 ? "row" : "column of numbers")} follows this header. "
                    + "A feature table needs a header and a row for each spectrum."
            );
        }

        var labels = result
            .Rows.SelectMany(row => row.Metadata.Values.Concat([row.Name, row.Class, row.Sample]))
            .Concat(header.Cells);
        string?[] warnings =
        [
            table.Warning(labels),
            StrayWarning(result),
            LabelledRows.SummaryWarning(result.Rows[^1].Name, result.Rows[^1].Class),
            ProcessedTable.IsMarked(result) ? ProcessedTable.Warning : null,
            LabelText.SpellingWarning(result.Rows.Select(row => row.Class), "classes"),
            LabelText.SpellingWarning(result.Rows.Select(row => row.Sample), "samples"),
        ];
        foreach (var warning in warnings.OfType<string>())
        {
            work.Warn($"{file.Path}: {warning}");
        }

        return result;
    }

    private static Table Upright(Table table) => TurnedTable.Of(table)?.Turn() ?? table;

    private static double Score(TableRow row) => TextTable.NumberScore(row) + (ColumnNames.NamesLabels(row) ? 1000 : 0);

    private static ValueList<FeatureColumn> Columns(string[] names, TableRow header) =>
        names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw header.Fault(
                $"Two columns are named {FileFaults.Quote(twice)}. "
                    + "Give each its own name, or add a header if there is none."
            )
            : [.. names.Zip(ColumnNames.Masses(names), (name, mz) => new FeatureColumn { Name = name, Mz = mz })];

    // A numeric date or patient number among the masses would let a learner cheat.
    private static string? StrayWarning(FeatureTable table) =>
        table.Columns.Where(column => column.Mz is null).Select(column => column.Name).ToList() is { Count: > 0 } strays
        && 2 * strays.Count < table.Columns.Count
            ? $"These columns are not masses, and were read as features: {DisplayText.Some(strays)}. "
                + "Name them in -MetadataColumn or -ClassColumn if they are none."
            : null;

    /// <summary>
    /// Titles are narrower than the table, so the header is the first row that is about as full as the fullest.
    /// </summary>
    private TableRow FindHeader(Table table)
    {
        var top = table.Rows.Take(table.StartsWithHeader ? 1 : 50).ToList();
        var fullest = top.Where(row => !row.IsCommentAmongNames).Select(row => row.Filled).DefaultIfEmpty().Max();
        var wide = top.FindAll(row =>
            !row.IsCommentAmongNames && row.Filled >= Math.Min(fullest, Math.Max(2, (fullest + 1) / 2))
        );
        return wide.Take(5)
            .FirstOrDefault(row => row.Find(cell => ColumnNames.IsClass(cell) || cell == ClassColumn) >= 0)
            ?? wide.FirstOrDefault()
            ?? throw new MsToolsException(
                "The file holds no table. A feature table needs a header and a row for each spectrum."
            );
    }

    private bool IsFeature(TableRow header, IEnumerable<TableRow> top, int column) =>
        !header[column].StartsWith(LabelledRows.MetadataPrefix, StringComparison.Ordinal)
        && !MetadataColumns.Contains(header[column], StringComparer.OrdinalIgnoreCase)
        && (
            IsMostlyNumbers([.. top.Select(row => row[column]).Where(cell => !LabelledRows.IsMissing(cell))])
            || ColumnNames.Masses([header[column]])[0] is not null
        );

    // A column of names may have a few that look like numbers, and a column of numbers a few faults.
    private static bool IsMostlyNumbers(string[] cells) =>
        cells.Length > 0 && 2 * cells.Count(NumberStyle.LooksNumeric) >= cells.Length;

    private IEnumerable<FeatureRow> ReadRows(LabelledRows labelled, InputFile file, WorkContext work)
    {
        var cells = 0L;
        foreach (var (index, row) in labelled.Rows.Index())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            cells += labelled.ValueColumns.Length;
            if (cells > Limits.TableCells)
            {
                throw Limits.Exceeded("The table has", Limits.TableCells, "numbers", "Split it.");
            }

            yield return new(
                labelled.NameOf(row) ?? $"{file.BaseName}#{index + 1}",
                Series.Own(labelled.ValuesOf(row, MissingValue, Cure))
            )
            {
                Class = labelled.ClassOf(row),
                Sample = labelled.SampleOf(row),
                Path = labelled.PathOf(row),
                Metadata = new(labelled.FactsOf(row)),
            };
        }
    }
}
