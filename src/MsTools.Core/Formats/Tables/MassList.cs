namespace MsTools.Core.Formats;

/// <summary>A peak list that gives masses, and no heights. Each gets the intensity 1.</summary>
internal static class MassList
{
    /// <summary>Null if the table is something else, such as a column of intensities or of sample numbers.</summary>
    public static RawSpectrum? TryRead(Table table, List<TableRow> top, ReadOptions options)
    {
        var hasDecimalCommas = table.Delimiter == ',' && options.DecimalSeparator == ',';
        TableRow Whole(TableRow row) =>
            hasDecimalCommas && row.Cells.Length == 2 && row.Cells.All(cell => cell.All(char.IsAsciiDigit))
                ? new(row.Line, [string.Join(',', row.Cells)], 1)
                : row;

        var first = top.FindIndex(row => NumberStyle.LooksNumeric(row[0]));
        if (first < 0)
        {
            return null;
        }

        var header = top[..first].FindLast(row => !row.IsComment);
        var known = top[first..].Where(row => !row.IsComment).Select(Whole).ToList();
        header = header is not null && LacksNameOfIndex(header, known) ? header.Shifted(1) : header;
        var column = header is not null && StartsWithIndex(header, known) ? 1 : 0;
        if (HasHeights(header, known, column))
        {
            return null;
        }

        if (!AreMasses(header, known, column))
        {
            return column == 0 ? null : throw FileFaults.NotASpectrum("a single numbered column");
        }

        var rows = table.Rows.Where(row => row.Line >= top[first].Line && !row.IsComment).Select(Whole);
        var style = NumberStyle.Of(table, rows, [column], options);
        var scale = MassAxis.Scale(header?[column] ?? "");
        List<double> mz = [];
        foreach (var row in rows)
        {
            mz.Add(scale * style.Parse(row, column, SpectrumTable.Cure));
            Limits.RequirePoints(mz.Count);
        }

        var spectrum = RawSpectrum.Of(Points.Checked([.. mz], [.. mz.Select(_ => 1.0)]));
        spectrum.IsCentroided = true;
        return spectrum;
    }

    private static bool LacksNameOfIndex(TableRow header, List<TableRow> rows) =>
        (ColumnNames.IsMz(header[0]) || header[0] == "x")
        && RowNames.AreImplied(header, rows)
        && RowNames.CountFromStart(rows);

    private static bool StartsWithIndex(TableRow header, List<TableRow> rows)
    {
        var isUnnamed = ColumnNames.IsUnnamed(header[0]);
        var mayNumber = isUnnamed || ColumnNames.IsId(header[0]) || ColumnNames.IsNoHeight(header[0]);
        return ColumnNames.IsMz(header[1])
            ? mayNumber
            : isUnnamed && header.Cells.Length == 2 && RowNames.CountFromStart(rows);
    }

    private static bool HasHeights(TableRow? header, List<TableRow> rows, int column)
    {
        var isNamed = header is not null && ColumnNames.IsMz(header[column]);
        bool MayBeHeight(string cell, int at) =>
            at > column && NumberStyle.LooksNumeric(cell) && !(isNamed && ColumnNames.IsNoHeight(header![at]));
        return rows.Exists(row => row.Cells.Where(MayBeHeight).Any());
    }

    private static bool AreMasses(TableRow? header, List<TableRow> rows, int column)
    {
        // Evenly spaced masses are the axis of profiles that are kept elsewhere.
        var values = MassAxis.Values(rows, column);
        var areUneven = PeakListSpacing.Matches([.. values.Order()]);
        if (header is not null && ColumnNames.IsMz(header[column]))
        {
            return areUneven || values.Length < 10;
        }

        return (header is null || ColumnNames.IsGeneric(header[column]))
            && values.Length == rows.Count
            && values.Length >= 3
            && rows.TrueForAll(row => row.Cells.Length == column + 1)
            && areUneven
            && MassAxis.IsOrdered(values)
            && MassAxis.IsPlausible(values);
    }
}
