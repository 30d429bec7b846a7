namespace MsTools.Core.Formats;

/// <summary>Parses the columns that <see cref="PointColumns"/> has chosen.</summary>
/// <param name="rows">The rows of points, of which <paramref name="first"/> is the first.</param>
/// <param name="axisName">A column's name with its unit.</param>
internal sealed class PointValues(
    Table table,
    IEnumerable<TableRow> rows,
    TableRow first,
    int width,
    Func<int, string> axisName,
    ReadOptions options
)
{
    private const string Cure = SpectrumTable.Cure;

    private bool MaySplitNumbers => table.Delimiter is ',' or ' ' && options.Layout is null;

    public NumberStyle StyleOf(params int[] columns) => NumberStyle.Of(table, rows, columns, options);

    public (List<double> Mz, List<double> Intensity) ParseAll(int mzColumn, int intensityColumn)
    {
        var (plain, style) = TryReadPlainly([mzColumn, intensityColumn]);
        return plain is [var mz, var intensity]
            ? (InMz(mz, mzColumn), intensity)
            : Parse(rows, mzColumn, intensityColumn, style);
    }

    public (List<double> Mz, List<double> Intensity) Parse(
        IEnumerable<TableRow> points,
        int mzColumn,
        int intensityColumn,
        NumberStyle style
    )
    {
        var room = points.TryGetNonEnumeratedCount(out var count) ? count : 0;
        List<double> mz = new(room);
        List<double> intensity = new(room);
        var scale = MassAxis.Scale(axisName(mzColumn));
        foreach (var row in points)
        {
            RequireNoSplitNumber(row);
            mz.Add(scale * style.Parse(row, mzColumn, Cure));
            intensity.Add(style.Parse(row, intensityColumn, Cure));
            Limits.RequirePoints(mz.Count);
        }

        return (mz, intensity);
    }

    /// <summary>The numbers of each column that the spectra use. NaN stands for a point that a spectrum lacks.</summary>
    public Dictionary<int, List<double>> ParseSideBySide((int Mz, int Intensity)[] spectra, int[] masses)
    {
        int[] columns =
        [
            .. spectra.Select(spectrum => spectrum.Mz).Union(spectra.Select(spectrum => spectrum.Intensity)),
        ];
        var (plain, style) = TryReadPlainly(columns);
        var values = plain is not null
            ? columns.Zip(plain).ToDictionary()
            : ParseWithGaps(columns, style, hasOwnAxes: spectra[^1].Mz != spectra[0].Mz);
        foreach (var column in masses.Where(values.ContainsKey))
        {
            values[column] = InMz(values[column], column);
        }

        return values;
    }

    public void RequireNoSplitMasses(List<double> mz)
    {
        if (width > 2 && MaySplitNumbers && mz.TrueForAll(double.IsInteger) && mz.Distinct().Count() < mz.Count)
        {
            throw SplitNumber(first, "Each line has more than two cells, and the same whole m/z recurs");
        }
    }

    /// <summary>The columns, if their lines are plain, and in any case their style.</summary>
    private (List<double>[]? Values, NumberStyle Style) TryReadPlainly(int[] columns)
    {
        RequireFewRows();

        // Finding the style may mean splitting every row. It needs no finding where points suit all the numbers, and a
        // doubt would be settled for them.
        var favoursPoints = table.Delimiter != ';' && options.DecimalSeparator != ',';
        if (favoursPoints && TryReadPlainly(columns, NumberStyle.Point) is { } values)
        {
            return (values, NumberStyle.Point);
        }

        var style = StyleOf(columns);
        return (favoursPoints && style == NumberStyle.Point ? null : TryReadPlainly(columns, style), style);
    }

    private List<double>[]? TryReadPlainly(int[] columns, NumberStyle style)
    {
        using var text = table.OpenText?.Invoke();
        return text is not null && table.Delimiter is { } delimiter && first.Cells.Length == width
            ? new PlainColumns(delimiter, style.DecimalMark, width, table.LineFeeds + 1).TryRead(
                text,
                first.Line,
                columns
            )
            : null;
    }

    private List<double> InMz(List<double> values, int column) =>
        MassAxis.Scale(axisName(column)) is not 1 and var scale ? values.ConvertAll(value => scale * value) : values;

    // The lines above the first point may hold digits too.
    private void RequireFewRows() => Limits.RequirePoints((table.CountDataLines?.Invoke() ?? 0) - (first.Line - 1));

    private Dictionary<int, List<double>> ParseWithGaps(int[] columns, NumberStyle style, bool hasOwnAxes)
    {
        var values = columns.ToDictionary(column => column, _ => new List<double>());
        foreach (var (index, row) in rows.Index())
        {
            Limits.RequirePoints(index + 1);
            RequireNoSplitNumber(row);
            if ((index + 1L) * columns.Length > Limits.TableCells)
            {
                throw Limits.Exceeded("The table has", Limits.TableCells, "numbers", "Split it.");
            }

            foreach (var column in columns)
            {
                // A cell that is not even there means a line that was cut short, unless each spectrum has its own m/z
                // column and length.
                var isGap =
                    LabelledRows.IsMissing(row.AsSpan(column))
                    && (column < row.Width || (hasOwnAxes && row.Width % 2 == 0));
                values[column].Add(isGap ? double.NaN : style.Parse(row, column, Cure));
            }
        }

        return values;
    }

    /// <summary>
    /// A comma or a space within a number splits it, and the first two cells would then pass for a point.
    /// </summary>
    private void RequireNoSplitNumber(TableRow row)
    {
        if (
            MaySplitNumbers
            && row.Cells.Length > width
            && NumberStyle.LooksNumeric(row[width])
            && row.Cells.SkipLast(1).Any(cell => cell.All(char.IsAsciiDigit))
        )
        {
            throw SplitNumber(row, $"The line has {row.Cells.Length} cells, not {width}");
        }
    }

    private MsToolsException SplitNumber(TableRow row, string sign) =>
        row.Fault(
            $"{sign}, so {(table.Delimiter == ',' ? "a comma" : "a space")} may have split a number. "
                + "Save the file with tabs or semicolons, "
                + "or give -Layout OneSpectrum if the further cells do not matter."
        );
}
