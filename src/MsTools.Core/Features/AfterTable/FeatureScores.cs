using System.Numerics.Tensors;
using MsTools.Core.Numerics;

namespace MsTools.Core.Features;

/// <summary>One number for each column of a table, by which <see cref="FeatureChoice"/> decides.</summary>
internal static class FeatureScores
{
    /// <summary>Higher is better.</summary>
    public static double[] Of(FeatureTable table, FeatureRanking ranking, WorkContext work) =>
        ranking switch
        {
            FeatureRanking.Mean => MomentsOf(table.Rows, work).Mean,
            FeatureRanking.Variance => MomentsOf(table.Rows, work).Squares,
            _ => ShareBetweenClasses(table, work),
        };

    /// <summary>
    /// How many rows have each feature: a peak in its class, or else a value other than zero. Later steps shift the
    /// values, so it goes by those that were measured.
    /// </summary>
    public static int[] RowsHaving(FeatureTable table)
    {
        var places = RowMap.Places(table.Columns, table.MeasuredColumns ?? table.Columns, "the recipe");
        var counts = new int[table.Columns.Count];
        foreach (var row in table.Rows)
        {
            var measured = row.MeasuredValues ?? row.Values;
            for (var column = 0; column < counts.Length; column++)
            {
                var place = places?[column] ?? column;
                if (row.HasPeak?[place] ?? measured[place] != 0)
                {
                    counts[column]++;
                }
            }
        }

        return counts;
    }

    /// <summary>
    /// The share of each column's variation that lies between the classes. It ranks as the F statistic does, and stays
    /// finite where the classes have no spread. A constant column comes last.
    /// </summary>
    private static double[] ShareBetweenClasses(FeatureTable table, WorkContext work)
    {
        var total = MomentsOf(table.Rows, work).Squares;
        var within = new double[total.Length];
        foreach (var members in Classes(table))
        {
            TensorPrimitives.Add<double>(within, MomentsOf([.. members], work).Squares, within);
        }

        return [.. total.Zip(within, (all, inClasses) => all > 0 ? 1 - inClasses / all : -1)];
    }

    private static IGrouping<string?, FeatureRow>[] Classes(FeatureTable table)
    {
        const string Cure = "Label the rows with Set-SpectrumLabel, or give -RankBy Variance or Mean.";
        string[] unlabelled = [.. table.Rows.Where(row => row.Class is null).Select(row => row.Name)];
        if (unlabelled.Length > 0)
        {
            throw new MsToolsException(
                $"-Top ranks the features by how they tell the classes apart, and {unlabelled.Length} of the "
                    + $"{table.Rows.Count} rows have no class ({DisplayText.Some(unlabelled)}). {Cure}"
            );
        }

        var classes = table.Rows.GroupBy(row => row.Class).ToArray();
        if (classes.Length < 2 || classes.Length == table.Rows.Count)
        {
            throw new MsToolsException(
                "-Top ranks the features by how they tell the classes apart. That takes at least two classes, one of "
                    + $"them with two rows, and the table has {classes.Length} in {table.Rows.Count} rows. {Cure}"
            );
        }

        return classes;
    }

    /// <summary>Welford's updates, which leave a constant column with exactly no spread.</summary>
    private static (double[] Mean, double[] Squares) MomentsOf(ValueList<FeatureRow> rows, WorkContext work)
    {
        var mean = new double[rows[0].Values.Length];
        var squares = new double[mean.Length];
        for (var seen = 1; seen <= rows.Count; seen++)
        {
            work.Report("Ranking features", (double)seen / rows.Count);
            var values = rows[seen - 1].Values.AsSpan();
            for (var column = 0; column < mean.Length; column++)
            {
                var step = values[column] - mean[column];
                mean[column] += step / seen;
                squares[column] += step * (values[column] - mean[column]);
            }
        }

        return VectorMath.AreFinite(squares)
            ? (mean, squares)
            : throw new MsToolsException("The table has values that are too large to square. Normalize it first.");
    }
}
