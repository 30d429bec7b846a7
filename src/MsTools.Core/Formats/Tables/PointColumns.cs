namespace MsTools.Core.Formats;

/// <summary>
/// Chooses the columns of a table with a row for each point. It holds one spectrum, several side by side, or several
/// below each other.
/// </summary>
internal sealed class PointColumns
{
    private const int RowsJudged = 200;
    private const string OnlyTwoColumns =
        "Only two columns of these tables were read. "
        + "Give -Layout ByColumn if each column is a spectrum, or -Layout OneSpectrum if not";

    private const string DetailsLeftOut =
        "These tables were read as a spectrum in each column, except for columns named like Area, Total or SN. "
        + "Give -Layout ByColumn to read all, or -Layout OneSpectrum";

    private readonly Table table;
    private readonly ReadOptions options;
    private readonly TableRow? header;
    private readonly List<TableRow> top;
    private readonly IEnumerable<TableRow> rows;
    private readonly int width;

    private PointColumns(Table table, TableRow? header, int firstLine, List<TableRow> top, ReadOptions options)
    {
        this.table = table;
        this.options = options;
        rows = table.Rows.Where(row =>
            row.Line >= firstLine
            && !(row.IsComment && (row.IsCommentAmongNames || !NumberStyle.LooksNumeric(row.Cells[^1]) || IsMzFirst))
        );
        this.top = [.. top.Where(row => row.Line == firstLine || (row.Line > firstLine && !row.IsComment)).Take(20)];

        var hasRowNames = header is not null && RowNames.AreImpliedAmongPoints(header, this.top, table);
        this.header = hasRowNames ? header!.Shifted(1) : header;
        width = this.header?.Width ?? this.top[0].Width;
    }

    /// <summary>The row above the header, which may name spectra that stand side by side.</summary>
    private TableRow? Titles { get; init; }

    /// <summary>The row between the header and the numbers, which may give their units.</summary>
    private TableRow? Units { get; init; }

    private PointValues Values => field ??= new(table, rows, top[0], width, AxisName, options);

    private PointSpectra Spectra => field ??= new(Values, header, Titles);

    private bool IsMzFirst => NumberStyle.LooksNumeric(top[0][0]);

    /// <summary>The table under a header that names its columns. Units or rules may stand between the two.</summary>
    public static PointColumns Below(TableRow header, Table table, List<TableRow> top, ReadOptions options)
    {
        var first = top.Find(row => row.Line > header.Line && !row.IsComment && row.Cells.Any(NumberStyle.LooksNumeric))
            ?? throw header.Fault("No numbers follow the header. Export the spectrum again, or remove the file.");

        var isAligned = table.Delimiter != ' ' || header.Cells.Length <= first.Cells.Length || first.Cells.Length < 2;
        return new(table, isAligned ? header : AlignedStart(header, first), first.Line, top, options)
        {
            Titles = top.FindLast(row => row.Line < header.Line),
            Units = top.Find(row => row.Line > header.Line && row.Line < first.Line && !row.IsComment),
        };
    }

    /// <summary>
    /// The table that begins at a row. The line above is its header if it is as wide, and otherwise a title.
    /// </summary>
    public static PointColumns From(
        TableRow first,
        TableRow? above,
        Table table,
        List<TableRow> top,
        ReadOptions options
    )
    {
        var fits =
            above is not null
            && (above.Width == first.Width || above.Cells.Length == first.Cells.Length)
            && above.Cells.Length > 1;
        var isAboveRowNames =
            above is { Width: > 1, IsComment: false }
            && RowNames.AreImpliedAmongPoints(above, [.. top.Where(row => row.Line >= first.Line).Take(20)], table);
        return new(table, fits || isAboveRowNames ? above : null, first.Line, top, options);
    }

    public IEnumerable<RawSpectrum> ReadNamed()
    {
        if (header is null)
        {
            return ReadUnnamed();
        }

        int[] masses = [.. Columns(ColumnNames.IsMz)];
        var intensities = ColumnNames.Intensities(header);

        // Beside an m/z, a mass is that of the uncharged molecule.
        var mz = masses.MinBy(column => !header[column].Contains('z', StringComparison.OrdinalIgnoreCase));
        var intensity = intensities.MinBy(column => ColumnNames.IsRelative(header[column]));
        RequireMasses(mz);
        var alike = Array.FindAll(intensities, column => KindOf(column) == KindOf(intensity));
        if (options.Layout is null && alike.Length > 1)
        {
            return Spectra.SideBySide(alike, masses);
        }

        if (options.Layout is null && StackedSpectra.Of(header, rows, []) is { } stacked)
        {
            return Spectra.BelowEachOther(stacked, mz, intensity);
        }

        // A column of any name tells spectra apart if the m/z show that there are several.
        var points = Values.ParseAll(mz, intensity);
        int[] unknown = [.. Columns(name => !ColumnNames.IsPeakDetail(name)).Except(masses).Except(intensities)];
        var keys = Array.FindAll(unknown, column =>
            2 * top.DistinctBy(row => row[column]).Count() <= top.Count || !NumberStyle.LooksNumeric(top[0][column])
        );
        if (
            options.Layout is null
            && keys.Length > 0
            && StackedSpectra.Recur(points.Mz)
            && AreDistinct([mz, .. keys])
            && StackedSpectra.Of(header, rows, keys) is { } keyed
        )
        {
            return Spectra.BelowEachOther(keyed, mz, intensity);
        }

        // A name such as "signal" may as well be that of one spectrum among several.
        var mayBeWide =
            !header[intensity].Contains("int", StringComparison.OrdinalIgnoreCase)
            && header.Find(ColumnNames.IsPeakDetail) < 0
            && unknown.Except(keys).Count() > 1;
        return [Spectra.Alone(points, options.Layout is null && mayBeWide ? OnlyTwoColumns : null)];

        (string, bool) KindOf(int column) => (ColumnNames.Stem(header[column]), ColumnNames.IsRelative(header[column]));
    }

    public IEnumerable<RawSpectrum> ReadUnnamed()
    {
        if (options.Layout != TableLayout.OneSpectrum && PairedMasses() is { } paired)
        {
            return Spectra.SideBySide(Array.ConvertAll(paired, column => column + 1), paired);
        }

        var named = header?.Find(ColumnNames.IsMz) ?? -1;
        var namedIntensity = header is null ? -1 : ColumnNames.Intensities(header).FirstOrDefault(-1);

        var mz =
            named >= 0 ? named
            : IsNumbered() || namedIntensity == 0 ? 1
            : 0;
        RequireMasses(mz);
        int[] others =
        [
            .. Enumerable.Range(0, Math.Max(width, 2)).Where(column => column != mz && HoldsIntensities(column, mz)),
        ];
        var isWide =
            header is not null
            && (named >= 0 || ColumnNames.IsUnnamed(header[mz]))
            && others.Length > 1
            && namedIntensity < 0
            && 2 * others.Count(column => header[column].Length > 0) > others.Length;
        if (options.Layout == TableLayout.ByColumn || (options.Layout is null && isWide))
        {
            int[] masses = named < 0 ? [mz] : [.. Columns(ColumnNames.IsMz)];
            return others.Except(masses).ToArray() is { Length: > 0 } columns
                ? Spectra.SideBySide(
                    columns,
                    masses,
                    options.Layout is null && Columns(ColumnNames.IsPeakDetail).Any(column => column > mz)
                        ? DetailsLeftOut
                        : null
                )
                : throw top[0].Fault("No column of intensities stands beside the m/z. Export the table again.");
        }

        var intensity =
            namedIntensity >= 0 && namedIntensity != mz
                ? namedIntensity
                : others.FirstOrDefault(
                    header?.Find(ColumnNames.IsArea) is > 0 and var area ? area
                    : mz == 0 ? 1
                    : 0
                );
        return
        [
            Spectra.Alone(
                Values.ParseAll(mz, intensity),
                options.Layout is null && others.Length > 1 ? OnlyTwoColumns : null
            ),
        ];
    }

    /// <summary>
    /// Names with spaces in them do not line up with columns that spaces separate, but the known words before the first
    /// such name do.
    /// </summary>
    private static TableRow? AlignedStart(TableRow header, TableRow first)
    {
        var start = header.Cells[..(ColumnNames.Intensities(header)[0] + 1)];
        var isKnown = start.SkipLast(1).All(name => ColumnNames.IsMz(name) || ColumnNames.IsPeakDetail(name));
        return isKnown && start.Any(ColumnNames.IsMz) && start.Length <= first.Cells.Length
            ? new(header.Line, start, first.Width)
            : null;
    }

    /// <summary>The columns of m/z under a header such as "A mz, A counts, B mz, B counts".</summary>
    private int[]? PairedMasses() =>
        header is { Cells.Length: >= 4 }
        && header.Cells.Length % 2 == 0
        && header.Cells.Index().All(cell => ColumnNames.MentionsMz(cell.Item) == (cell.Index % 2 == 0))
            ? [.. Columns(ColumnNames.MentionsMz)]
            : null;

    /// <summary>
    /// Whether the first column only numbers the points. Two of three signs tell: its name, that it counts, and that
    /// the second column rises.
    /// </summary>
    private bool IsNumbered()
    {
        if (width <= 2)
        {
            return false;
        }

        var isDetail = header is not null && ColumnNames.IsPeakDetail(header[0]);
        double?[] second = [.. top.Select(row => NumberStyle.ValueOf(row[1]))];
        var isUnnamed = header is not null && ColumnNames.IsUnnamed(header[0]);
        var rises =
            options.Layout != TableLayout.ByColumn
            && second.Length >= 3
            && second.Zip(second.Skip(1)).All(pair => pair.First < pair.Second);
        if (RowNames.CountFromStart(top))
        {
            return isDetail || isUnnamed || rises;
        }

        // Rows that were filtered or sorted keep their old numbers.
        var isIndex =
            isUnnamed
            && top.TrueForAll(row => row[0].All(char.IsAsciiDigit))
            && MassAxis.IsPlausible([.. second.OfType<double>()]);
        return ((isDetail || isIndex) && rises) || (isIndex && options.Layout is null && HasNoAxisOfItsOwn());
    }

    /// <summary>
    /// Whole numbers under an empty corner may be the masses of spectra that stand side by side, but hardly if they are
    /// out of order, or stand before just two columns without proper names.
    /// </summary>
    private bool HasNoAxisOfItsOwn()
    {
        var first = MassAxis.Values(top, 0);
        var isNamelessPair = width == 3 && header!.Cells.All(ColumnNames.IsGeneric);
        return !MassAxis.IsPlausible(first)
            || (isNamelessPair && (RowNames.CountInOnes(top) || !MassAxis.IsOrdered(first)));
    }

    /// <summary>
    /// Whether no two rows agree in all these columns. A coarsely rounded axis repeats its m/z whatever stands beside
    /// it.
    /// </summary>
    private bool AreDistinct(int[] columns)
    {
        HashSet<string> seen = [];
        return rows.All(row => seen.Add(row.KeyOf(columns)));
    }

    private IEnumerable<int> Columns(Predicate<string> isWanted) =>
        Enumerable.Range(0, header!.Cells.Length).Where(column => isWanted(header[column]));

    private string AxisName(int column) =>
        Units?[column] is { Length: > 0 } unit
            ? $"{header?[column]} ({unit.Trim('(', ')', '[', ']')})"
            : header?[column] ?? "";

    private void RequireMasses(int column)
    {
        if (header is not null)
        {
            MassAxis.Require(header, column, AxisName(column), [.. rows.Take(RowsJudged)], options);
        }
    }

    private bool HoldsIntensities(int column, int mz) =>
        !(
            column == 0
            && mz > 0
            && width > 2
            && ((header is not null && ColumnNames.IsUnnamed(header[0])) || RowNames.CountFromStart(top))
        )
        && !(
            header is not null
            && width > 2
            && ColumnNames.IsPeakDetail(header[column])
            && (options.Layout != TableLayout.ByColumn || column < mz)
        )
        && (
            top.Exists(row => NumberStyle.LooksNumeric(row[column]))
            || (header?[column].Length > 0 && top.TrueForAll(row => LabelledRows.IsMissing(row[column])))
        );
}
