namespace MsTools.Core.Formats;

/// <summary>
/// Finds where a table's numbers begin and how it holds its spectra, and hands it to the reader of that layout.
/// </summary>
internal static class SpectrumTable
{
    public const string Cure = "Remove the line or export the spectrum again.";

    private const int RowsSearched = 2000;
    private const int PointsSearched = 200;
    private const int CellsSearched = 50 * RowsSearched;
    private const int FewestRowsSearched = 10;
    private const int MostTitlesOfNumbers = 3;

    public static IEnumerable<RawSpectrum> Read(Table table, ReadOptions options)
    {
        var spectra = ReadLayout(table, options);
        return options.Layout is null ? spectra.Select(Checked) : spectra;

        static RawSpectrum Checked(RawSpectrum spectrum, int index)
        {
            spectrum.Warning ??= index > 0 ? LabelledRows.SummaryWarning(spectrum.Name, spectrum.Class) : null;
            return spectrum;
        }
    }

    /// <summary>Whether the first point is the header 0,1 that pandas gives to columns without names.</summary>
    public static bool StartsWithColumnNumbers(ReadOnlySpan<double> mz, double firstIntensity) =>
        mz is [0, >= MassAxis.LightestIon and var next, var last, ..]
        && firstIntensity == 1
        && Math.Abs(last - next) < next;

    private static IEnumerable<RawSpectrum> ReadLayout(Table table, ReadOptions options)
    {
        var top = Top(table);
        if (top.Count > 0 && top.TrueForAll(row => row[0].Length == 0))
        {
            table = table.WithoutMargin(top);
            top = Top(table);
        }

        var hasColumnNumbers =
            top is [{ Cells: ["0", "1"] }, ..] && StartsWithColumnNumbers(MassAxis.Values(top.Take(3), 0), 1);
        var first = top.FindIndex(hasColumnNumbers ? 1 : 0, IsPoint);
        var above = (first < 0 ? top : top[..first]).ConvertAll(row => AsHeader(row, top));
        if (
            options.Layout is null or TableLayout.OneSpectrum
            && (above.FindLast(row => IsNamedHeader(row, top)) ?? HeaderBelowNumbers(top, first)) is { } named
        )
        {
            return IsEmptyPeakList(named, top)
                ? [new() { IsCentroided = true }]
                : PointColumns.Below(named, table, top, options).ReadNamed();
        }

        if (
            options.Layout is null or TableLayout.ByColumn
            && MayHaveLabelRows(top)
            && TurnedTable.Of(table) is { HasLabels: true } labelled
        )
        {
            var turned = labelled.Turn();
            return SpectrumRows.Read(turned, turned.Rows.First(), options);
        }

        if (options.Layout is null && MassList.TryRead(table, top, options) is { } list)
        {
            return [list];
        }

        if (options.Layout is null or TableLayout.ByRow && SpectrumRows.FindMassRow(top, first, options) is { } masses)
        {
            return SpectrumRows.Read(table, masses, options);
        }

        if (first < 0 || (options.Layout is null && (IsOtherTable(above) || IsProse(top, first))))
        {
            throw FileFaults.NotASpectrum("text without columns of m/z and intensity");
        }

        if (options.Layout is null && table.Delimiter == ',' && IsListOfMasses(above, top[first..]))
        {
            throw above[^1]
                .Fault(
                    "The header names only m/z, so the commas may be decimal marks in a list without intensities. "
                        + "If so, give -DecimalSeparator ','. Give -Layout OneSpectrum if intensities follow the "
                        + "commas."
                );
        }

        RequireNoBrokenFirstLine(top, first);
        return PointColumns.From(top[first], above.LastOrDefault(), table, top, options).ReadUnnamed();
    }

    /// <summary>Whether the row names an m/z column and an intensity column.</summary>
    public static bool NamesBothColumns(TableRow row) =>
        row.Find(ColumnNames.IsMz) >= 0 && ColumnNames.Intensities(row).Length > 0 && !NumberStyle.LooksNumeric(row[0]);

    private static bool IsPoint(TableRow row) =>
        !row.IsComment && NumberStyle.LooksNumeric(row[0]) && NumberStyle.LooksNumeric(row[1]);

    /// <summary>A spot without peaks still has its header.</summary>
    private static bool IsEmptyPeakList(TableRow header, List<TableRow> top) =>
        header.Find(ColumnNames.MarksPeaks) >= 0 && top.TrueForAll(row => row.Line <= header.Line || row.IsComment);

    private static bool MayHaveLabelRows(List<TableRow> top) =>
        top.Exists(row => ColumnNames.NamesLabelRow(row[0]))
        || top.Take(2).Count(row => row.Cells.Length > 2 && !NumberStyle.LooksNumeric(row[0])) == 2;

    private static bool IsNamedHeader(TableRow row, List<TableRow> top) =>
        NamesBothColumns(row) && !IsSentence(row, top);

    /// <summary>
    /// A title may be two numbers, such as the mass range. A header further down shows that it is no point.
    /// </summary>
    private static TableRow? HeaderBelowNumbers(List<TableRow> top, int first)
    {
        if (first < 0)
        {
            return null;
        }

        var numbers = 0;
        foreach (var row in top.Skip(first).Where(row => !row.IsComment))
        {
            if (IsPoint(row))
            {
                numbers++;
            }
            else if (IsNamedHeader(AsHeader(row, top), top))
            {
                return AsHeader(row, top);
            }

            if (numbers > MostTitlesOfNumbers)
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Notes may speak of mass and intensity too, but among other words, and no numbers follow.</summary>
    private static bool IsSentence(TableRow header, List<TableRow> top) =>
        header.Cells.Length > 2
        && header.Find(ColumnNames.IsCentroided) < 0
        && !(IsEmptyPeakList(header, top) && 2 * header.Cells.Count(ColumnNames.IsOfPoints) > header.Filled)
        && !top.Where(row => row.Line > header.Line && !row.IsComment)
            .Take(5)
            .Any(row => row.Count(NumberStyle.LooksNumeric) >= 2);

    private static List<TableRow> Top(Table table)
    {
        List<TableRow> top = [];
        var cells = 0;
        var pointsInRow = 0;
        foreach (var row in table.Rows)
        {
            cells += row.Cells.Length;
            if (top.Count == RowsSearched || (cells >= CellsSearched && top.Count >= FewestRowsSearched))
            {
                break;
            }

            top.Add(row);

            // A short table may end with labels. A long one has shown its kind once it is clearly longer than wide.
            pointsInRow = table.LineFeeds > 2 * RowsSearched && IsPoint(row) ? pointsInRow + 1 : 0;
            if (pointsInRow > PointsSearched + row.Width)
            {
                break;
            }
        }

        return top;
    }

    /// <summary>
    /// Where spaces separate the cells, a comment mark, units in brackets and the words of a name have become cells of
    /// their own. Wider gaps show the names, if they give one for each column.
    /// </summary>
    private static TableRow AsHeader(TableRow row, List<TableRow> top)
    {
        if (row.Text is null)
        {
            return row;
        }

        var words = WithUnits(row.Cells.Where(cell => cell != "#"));
        var names = row.Text.Split(
            ["  ", "\t"],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        var namesFit = names.Length > 1 && names.Length == top[^1].Width && words.Length != names.Length;
        return TableRow.Of(row.Line, [.. namesFit ? names : words]) ?? row;
    }

    /// <summary>Joins a unit in brackets to the name before it.</summary>
    private static string[] WithUnits(IEnumerable<string> words)
    {
        List<string> names = [];
        foreach (var word in words)
        {
            if (word is not ['(' or '[', ..])
            {
                names.Add(word);
            }
            else if (names.Count > 0 && word[^1] is ')' or ']')
            {
                names[^1] += $" {word}";
            }
        }

        return [.. names];
    }

    private static bool IsListOfMasses(List<TableRow> above, List<TableRow> data) =>
        above is [.., { Width: 1 } header]
        && ColumnNames.IsMz(header[0])
        && data.TrueForAll(row => row.Width <= 2 && row.Cells.All(cell => cell.All(char.IsAsciiDigit)));

    /// <summary>A sample sheet or a list of results may well begin with two numbers.</summary>
    private static bool IsOtherTable(List<TableRow> above) =>
        above is [.., var header]
        && !header.IsComment
        && !ColumnNames.IsMz(header[0])
        && header
            .Cells.Take(2)
            .Any(cell => ColumnNames.IsLabel(cell) || (ColumnNames.IsId(cell) && !ColumnNames.IsUnnamed(cell)))
        && (
            header.Cells.Count(ColumnNames.IsLabel) > 1
            || header.Cells.All(cell => cell.Length > 0 && !NumberStyle.LooksNumeric(cell))
        );

    /// <summary>So may one line of a log or of notes.</summary>
    private static bool IsProse(List<TableRow> top, int first)
    {
        var dataLines = top.Skip(first).Count(row => row.IsComment || NumberStyle.LooksNumeric(row[0]));
        return first > 0 && 2 * dataLines < top.Count - first;
    }

    /// <summary>
    /// A line that begins with the m/z just before the first good one, or with NaN, is a broken point, not a title.
    /// </summary>
    private static void RequireNoBrokenFirstLine(List<TableRow> top, int first)
    {
        var before = first > 0 ? top[first - 1] : null;
        var good = top[first];
        if (
            before?.Width == good.Width
            && NumberStyle.ValueOf(before[0]) is { } mz
            && Math.Abs(mz - NumberStyle.ValueOf(good[0])!.Value) <= 0.01 * Math.Abs(mz) + 1
        )
        {
            throw before.Fault($"{FileFaults.Quote(before[1])} is not a number. {Cure}");
        }

        if (before?.Width == good.Width && NumberStyle.IsFailedNumber(before[0]))
        {
            throw before.Fault($"{FileFaults.Quote(before[0])} is not a number. {Cure}");
        }
    }
}
