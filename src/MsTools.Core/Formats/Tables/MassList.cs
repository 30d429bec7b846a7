namespace MsTools.Core.Formats;

/// <summary>A peak list that gives masses alone. Each gets the intensity 1.</summary>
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
        if (known.Exists(row => row.Cells.Skip(1).Any(NumberStyle.LooksNumeric)) || !AreMasses(header, known))
        {
            return null;
        }

        var rows = table.Rows.Where(row => row.Line >= top[first].Line && !row.IsComment).Select(Whole);
        var style = NumberStyle.Of(table, rows.Select(row => (row, row[0])), options);
        var scale = MassAxis.Scale(header?[0] ?? "");
        List<double> mz = [];
        foreach (var row in rows)
        {
            mz.Add(scale * style.Parse(row, 0, SpectrumTable.Cure));
            Limits.RequirePoints(mz.Count);
        }

        var spectrum = RawSpectrum.Of(Points.Checked([.. mz], [.. mz.Select(_ => 1.0)]));
        spectrum.IsCentroided = true;
        return spectrum;
    }

    private static bool AreMasses(TableRow? header, List<TableRow> rows)
    {
        // Evenly spaced masses are the axis of profiles that are kept elsewhere.
        var values = MassAxis.Values(rows, 0);
        var areUneven = PeakListSpacing.Matches([.. values.Order()]);
        if (header is not null && ColumnNames.IsMz(header[0]))
        {
            return areUneven || values.Length < 10;
        }

        return (header is null || ColumnNames.IsGeneric(header[0]))
            && values.Length == rows.Count
            && values.Length >= 3
            && rows.TrueForAll(row => row.Cells.Length == 1)
            && areUneven
            && MassAxis.IsOrdered(values)
            && MassAxis.IsPlausible(values);
    }
}
