namespace MsTools.Core.Features;

/// <summary>Finds the columns that stand for the masses that a user names.</summary>
internal static class ColumnsAtMasses
{
    private static readonly MassTolerance UsualTolerance = MassTolerance.Parse("0.1%");

    /// <summary>The place of the nearest column for each mass, once each.</summary>
    public static int[] Find(
        ValueList<FeatureColumn> columns,
        ValueList<double> masses,
        MassTolerance? tolerance,
        WorkContext work
    )
    {
        int[] placed = [.. Enumerable.Range(0, columns.Count).Where(place => columns[place].Mz is not null)];
        if (placed.Length == 0 || masses.Count == 0)
        {
            throw new MsToolsException(
                "-Mz needs at least one mass, and a table whose columns are named by masses. Select by -Top instead."
            );
        }

        int Nearest(double mass) => placed.MinBy(place => Math.Abs(columns[place].Mz!.Value - mass));
        var byOutcome = masses.Distinct().ToLookup(mass => Covers(columns, Nearest(mass), mass, tolerance));
        if (byOutcome[false].Any())
        {
            var misses = byOutcome[false]
                .Select(mass => $"{DisplayText.Mz(mass)} (the nearest is {columns[Nearest(mass)].Name})");
            var message =
                $"The table has no column at m/z {string.Join(", ", misses)}. "
                + "Widen -Tolerance, or leave that mass out.";

            // A rare peak may have no class among the training spectra of one fold.
            if (!work.IsFold || !byOutcome[true].Any())
            {
                throw new MsToolsException(ErrorKind.NotFound, message);
            }

            work.Warn("mass without a column", message);
        }

        var byColumn = byOutcome[true].GroupBy(Nearest).ToArray();
        foreach (var shared in byColumn.Where(group => group.Count() > 1))
        {
            work.Warn(
                "masses in one column",
                $"The masses {string.Join(" and ", shared.Select(DisplayText.Mz))} "
                    + $"fall in the one column {columns[shared.Key].Name}."
            );
        }

        return Array.ConvertAll(byColumn, group => group.Key);
    }

    private static bool Covers(ValueList<FeatureColumn> columns, int place, double mass, MassTolerance? tolerance)
    {
        var column = columns[place];
        var distance = Math.Abs(column.Mz!.Value - mass);
        if (tolerance is not null)
        {
            return distance <= tolerance.At(mass);
        }

        var isPoint = column.LowerMz is not null && column.Presence is null;
        return distance <= UsualTolerance.At(mass)
            || (mass >= column.LowerMz && mass <= column.UpperMz)
            || (isPoint && distance <= Spacing(columns, place) / 2);
    }

    private static double Spacing(ValueList<FeatureColumn> columns, int place) =>
        ((int[])[place - 1, place + 1])
            .Where(neighbour => neighbour >= 0 && neighbour < columns.Count)
            .Min(neighbour => Math.Abs(columns[neighbour].Mz!.Value - columns[place].Mz!.Value) as double?)
        ?? 0;
}
