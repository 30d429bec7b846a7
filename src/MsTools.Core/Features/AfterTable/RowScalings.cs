using MsTools.Core.Numerics;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Features;

/// <summary>Scales each row by a measure of its own, taken over the columns within the limits.</summary>
[Step("RowScaling")]
public sealed record RowScaling(
    ValueList<FeatureColumn> Columns,
    NormalizationMethod Method,
    double? Minimum,
    double? Maximum,
    double? Cutoff,
    double? Target
) : ITableStep
{
    private readonly int[] measured = Within(Columns, Minimum, Maximum, Cutoff);

    public double? Target { get; } = Require.InRange(Target, double.Epsilon, double.MaxValue);

    public void Apply(Span<double> values)
    {
        if (Method is NormalizationMethod.ZScore or NormalizationMethod.MinMax && !values.ContainsAnyExcept(values[0]))
        {
            values.Clear();
            return;
        }

        var (scale, offset) = ScaleOf(values);
        Divide(values, scale, Method, offset);
    }

    internal (double Scale, double Offset) ScaleOf(ReadOnlySpan<double> values)
    {
        var inside = new double[measured.Length];
        for (var i = 0; i < inside.Length; i++)
        {
            inside[i] = values[measured[i]];
        }

        var (scale, offset) = Normalization.ScaleOf(inside, Method);
        return (scale / (Target ?? 1), offset);
    }

    /// <summary>A row of zeros stays as it is. Any other must have a positive scale.</summary>
    internal static void Divide(Span<double> values, double scale, NormalizationMethod method, double offset = 0)
    {
        if (scale > 0)
        {
            VectorMath.Rescale(values, offset, double.IsFinite(scale) ? scale : double.NaN, values);
        }
        else if (values.ContainsAnyExcept(0.0))
        {
            throw Normalization.CannotDivide(scale, method);
        }
    }

    private static int[] Within(ValueList<FeatureColumn> columns, double? minimum, double? maximum, double? cutoff)
    {
        var range = MassLimits.Of(minimum, maximum);
        var isLimited = (minimum ?? maximum ?? cutoff) is not null;
        bool Counts(FeatureColumn column) =>
            !isLimited || (column.Mz is { } mz && range.Contains(mz) && (cutoff is null || mz > cutoff));

        int[] places = [.. Enumerable.Range(0, columns.Count).Where(place => Counts(columns[place]))];
        return places.Length > 0
            ? places
            : throw new MsToolsException(
                "No column of the table has an m/z within the limits. Widen -Minimum, -Maximum or -Cutoff."
            );
    }
}

/// <summary>Divides each row by its median quotient to a reference, over the features that both have.</summary>
[Step("RowQuotient")]
public sealed record RowQuotient(ValueList<FeatureColumn> Columns, Series Reference) : ITableStep
{
    public Series Reference { get; } =
        Reference.Length == Columns.Count ? Reference : throw SavedJson.Damaged("Its reference row is incomplete.");

    public void Apply(Span<double> values)
    {
        // A zero in a table is a missing peak, which says nothing about the dilution.
        List<double> quotients = [];
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] != 0 && Reference[i] != 0)
            {
                quotients.Add(values[i] / Reference[i]);
            }
        }

        var median = quotients.Count > 0 ? OrderStatistics.Median([.. quotients]) : 0;
        RowScaling.Divide(values, median, NormalizationMethod.Pqn);
    }
}

/// <summary>Subtracts each column's offset and divides by its scale. A column without a scale becomes zero.</summary>
[Step("ColumnScaling")]
public sealed record ColumnScaling(ValueList<FeatureColumn> Columns, Series Offsets, Series Scales) : ITableStep
{
    public Series Scales { get; } =
        Offsets.Length == Columns.Count && Scales.Length == Columns.Count
            ? Scales
            : throw SavedJson.Damaged("Its scales are incomplete.");

    public void Apply(Span<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Scales[i] > 0 ? (values[i] - Offsets[i]) / Scales[i] : 0;
        }
    }
}
