using MsTools.Core.Recipes;

namespace MsTools.Core.Features;

/// <summary>Lets rows leave their table, be filtered in a script, and become a table again with its recipe.</summary>
public static class TableRows
{
    /// <summary>The same table, with rows that know it. Each table that a script gets must be made so.</summary>
    public static FeatureTable Linked(FeatureTable table)
    {
        var header = table with { Rows = [] };
        return table with { Rows = [.. table.Rows.Select(row => row with { Header = header })] };
    }

    /// <summary>The table of these rows. They may come from several tables with the same columns and recipe.</summary>
    public static FeatureTable Join(IReadOnlyList<FeatureRow> rows)
    {
        FeatureRow[] ofEachTable = [.. rows.DistinctBy(HeaderOf, ReferenceEqualityComparer.Instance)];
        if (ofEachTable.FirstOrDefault(row => !GoTogether(row, rows[0])) is { } stranger)
        {
            throw new MsToolsException(
                ErrorKind.RecipeMismatch,
                $"The rows '{rows[0].Name}' and '{stranger.Name}' come from tables with different columns or recipes. "
                    + "Make one table of all the spectra, or make the second with Group-PeakClass -Reference."
            );
        }

        var ranges = ofEachTable.Select(row => HeaderOf(row).MassRange).OfType<MassRange>();
        return HeaderOf(rows[0]) with { Rows = [.. rows], MassRange = MassRange.Common(ranges) };
    }

    /// <summary>Whether two rows can stand in one table.</summary>
    public static bool GoTogether(FeatureRow one, FeatureRow other)
    {
        var first = HeaderOf(one);
        var second = HeaderOf(other);
        return ReferenceEquals(first, second)
            || (
                first.IsFromSpectra == second.IsFromSpectra
                && first.Columns.Equals(second.Columns)
                && Equals(first.MeasuredColumns, second.MeasuredColumns)
                && RecipeMatch.Difference(first.Recipe, second.Recipe, "the other") is null
            );
    }

    /// <summary>The row's table, without any rows.</summary>
    public static FeatureTable HeaderOf(FeatureRow row) =>
        row.Header ?? throw new InvalidOperationException($"The row '{row.Name}' was written without its table.");
}
