using MsTools.Core.Numerics;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Features;

/// <summary>
/// Cuts a table down: to the given masses, of those to the frequent ones, and of those to the best. The columns keep
/// their order.
/// </summary>
[Step("FeatureChoice", "Select-Feature")]
public sealed record FeatureChoice(
    int? Top = null,
    FeatureRanking RankBy = FeatureRanking.Anova,
    ValueList<double>? Mz = null,
    MassTolerance? Tolerance = null,
    double? MinimumPresence = null
) : ITableRequest
{
    public int? Top { get; } = Require.InRange(Top, 1, int.MaxValue);

    public ValueList<double>? Mz { get; } =
        Mz is null ? null : [.. Mz.Select(mass => MassLimits.Finite(mass, nameof(Mz))!.Value)];

    public double? MinimumPresence { get; } = Require.InRange(MinimumPresence, 0, 1);

    bool ITableRequest.LearnsFromRows => Top is not null || MinimumPresence is not null;

    ITableStep ITableRequest.Fit(FeatureTable table, WorkContext work)
    {
        int[] kept = Mz is null
            ? [.. Enumerable.Range(0, table.Columns.Count)]
            : ColumnsAtMasses.Find(table.Columns, Mz, Tolerance, work);
        if (MinimumPresence is { } share)
        {
            kept = Frequent(table, kept, share);
        }

        if (Top is { } count)
        {
            var scores = FeatureScores.Of(table, RankBy, work);
            kept = [.. kept.OrderByDescending(column => scores[column]).Leading(count)];
        }

        return new ChosenFeatures([.. kept.Order().Select(column => table.Columns[column])]);
    }

    private static int[] Frequent(FeatureTable table, int[] candidates, double share)
    {
        var counts = FeatureScores.RowsHaving(table);

        // A share such as 0.1 of 30 rows means 3, although the product is a hair above 3.
        var frequent = Array.FindAll(candidates, column => counts[column] >= share * table.Rows.Count - 1e-9);
        return frequent.Length > 0
            ? frequent
            : throw new MsToolsException(
                $"No feature is present in {DisplayText.Percent(share)} of the rows: the most frequent is in "
                    + $"{candidates.Max(column => counts[column])} of {table.Rows.Count}. Lower -MinimumPresence."
            );
    }
}

/// <summary>Keeps these columns.</summary>
[Step("ChosenFeatures")]
public sealed record ChosenFeatures(ValueList<FeatureColumn> Columns) : ITableStep
{
    public ValueList<FeatureColumn> Columns { get; } =
        Columns.Count > 0 ? Columns : throw SavedJson.Damaged("Its selection has no feature.");

    // Picking the columns is all that it does.
    public void Apply(Span<double> values) { }
}
