namespace MsTools.Core.Formats;

/// <summary>A table with a row for each spectrum, under a row of m/z values.</summary>
internal static class SpectrumRows
{
    private const int FewestMassesInRow = 3;
    private const int FewestMassesInBareRow = 10;

    /// <param name="first">The first row of the top that begins with two numbers, or -1.</param>
    public static TableRow? FindMassRow(List<TableRow> top, int first, ReadOptions options)
    {
        foreach (
            var (index, row) in top.Take(first < 0 ? 50 : first + 1)
                .Index()
                .Where(pair => !pair.Item.IsCommentAmongNames)
        )
        {
            // Under a row that is as full, this one is data, such as the numbers in a sample sheet.
            if (
                options.Layout is null
                && top.Take(index)
                    .Any(earlier =>
                        !earlier.IsCommentAmongNames && earlier.Width == row.Width && earlier.Filled >= row.Filled - 1
                    )
            )
            {
                continue;
            }

            double[] masses = [.. ColumnNames.Masses(row.Cells).OfType<double>()];
            if (
                masses.Length < (options.Layout is null ? FewestMassesInRow : 2)
                || index + 1 == top.Count
                || top[index + 1].Width < row.Cells.Length
            )
            {
                continue;
            }

            // Numbers along the top may also be the names of spectra in columns. An axis is in order, does not just
            // count, and is the longer side.
            var isOrdered = masses.SequenceEqual(masses.Order()) || masses.SequenceEqual(masses.OrderDescending());
            var hasNames =
                (first < 0 && isOrdered)
                || (
                    !ColumnNames.IsMz(row[0])
                    && row.Find(cell => ColumnNames.IsLabel(cell) || ColumnNames.IsId(cell)) >= 0
                );
            var isLonger =
                masses.Length > top.Count - index
                && masses is not [1, 2, ..]
                && !ColumnNames.IsMz(row[0])
                && (index != first || masses.Length >= FewestMassesInBareRow);
            var isMostlyMasses =
                2 * masses.Length >= row.Cells.Count(cell => !ColumnNames.IsLabel(cell))
                && 2 * masses.Distinct().Count() > masses.Length;
            if (options.Layout is not null || (isMostlyMasses && (hasNames || (isOrdered && isLonger))))
            {
                return row;
            }
        }

        return options.Layout is null
            ? null
            : throw new MsToolsException(
                "No row of m/z values stands above the spectra, which -Layout ByRow needs. Add one."
            );
    }

    public static IEnumerable<RawSpectrum> Read(Table table, TableRow header, ReadOptions options)
    {
        var masses = header
            .Cells.Zip(ColumnNames.Masses(header.Cells))
            .Where(cell => cell.Second is not null)
            .DistinctBy(cell => cell.First)
            .ToDictionary();
        var rows = new LabelledRows(table, header, options, new(), (names, _, column) =>
            masses.ContainsKey(names[column])
        );
        var mz = Array.ConvertAll(rows.ValueNames, name => masses[name]!.Value);
        foreach (var row in rows.Rows)
        {
            var spectrum = new RawSpectrum
            {
                Name = rows.NameOf(row),
                Class = rows.ClassOf(row),
                Sample = rows.SampleOf(row),
            };
            spectrum.Decode = () => PointSpectra.WithoutGaps(mz, rows.ValuesOf(row, double.NaN, SpectrumTable.Cure));
            foreach (var (name, value) in rows.FactsOf(row))
            {
                spectrum.Note(name, value);
                spectrum.TakeFlags(centroided: null, name == ProcessedTable.Mark ? value : null);
            }

            yield return spectrum;
        }
    }
}
