using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Steps;

namespace MsTools.Core.Features;

/// <summary>
/// Normalizes the rows of a table as those of peak lists. Even a method that learns nothing from the rows is fitted,
/// because a row's sum means the same only over the same columns.
/// </summary>
[Step("TableNormalization", "ConvertTo-NormalizedSpectrum")]
public sealed record TableNormalization(
    NormalizationMethod Method = NormalizationMethod.Tic,
    double? Minimum = null,
    double? Maximum = null,
    double? Cutoff = null,
    double? Target = null
) : ITableRequest
{
    bool ITableRequest.LearnsFromRows =>
        Method is NormalizationMethod.Pqn or NormalizationMethod.SetZScore or NormalizationMethod.SetMinMax
        || (Method == NormalizationMethod.Auc && Target is null);

    ITableStep ITableRequest.Fit(FeatureTable table, WorkContext work) =>
        Method switch
        {
            NormalizationMethod.Pqn => Quotients(table, work),
            NormalizationMethod.SetZScore => Standardizing(table),
            NormalizationMethod.SetMinMax => BetweenExtremes(table, work),
            NormalizationMethod.Auc when Target is null => ToMedianSum(table),
            _ => new RowScaling(table.Columns, Method, Minimum, Maximum, Cutoff, Target),
        };

    private static RowQuotient Quotients(FeatureTable table, WorkContext work)
    {
        var summed = table
            .Rows.Select(row => (row.Values, Sum: TensorPrimitives.Sum(row.Values.AsSpan())))
            .Where(row => row.Sum > 0)
            .ToArray();
        if (summed.Length == 0)
        {
            throw new MsToolsException("No row has a positive sum, which -Method Pqn needs. Choose another -Method.");
        }

        var medians = work.Map("Measuring features", table.Columns.Count, column =>
            OrderStatistics.MedianInPlace(Array.ConvertAll(summed, row => row.Values[column] / row.Sum))
        );
        return new(table.Columns, Series.Own(medians));
    }

    private static ColumnScaling Standardizing(FeatureTable table)
    {
        var all = table
            .Rows.Select(row => Normalization.Moments.Of(row.Values.AsSpan()))
            .Aggregate((sum, next) => sum.With(next));
        Series ForEachColumn(double value) => Series.From(Enumerable.Repeat(value, table.Columns.Count));
        return new(table.Columns, ForEachColumn(all.Mean), ForEachColumn(all.StandardDeviation));
    }

    private static ColumnScaling BetweenExtremes(FeatureTable table, WorkContext work)
    {
        var lowest = table.Rows[0].Values.ToArray();
        var highest = table.Rows[0].Values.ToArray();
        foreach (var row in table.Rows)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            TensorPrimitives.Min<double>(lowest, row.Values.AsSpan(), lowest);
            TensorPrimitives.Max<double>(highest, row.Values.AsSpan(), highest);
        }

        return new(table.Columns, Series.Own(lowest), Series.From(highest.Zip(lowest, (high, low) => high - low)));
    }

    private RowScaling ToMedianSum(FeatureTable table)
    {
        var toOne = new RowScaling(table.Columns, Method, Minimum, Maximum, Cutoff, Target: 1);
        double[] sums = [.. table.Rows.Select(row => toOne.ScaleOf(row.Values.AsSpan()).Scale).Where(sum => sum > 0)];
        var target = sums.Length > 0 ? OrderStatistics.Median(sums) : 1;
        return new(table.Columns, Method, Minimum, Maximum, Cutoff, target);
    }
}
