using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Features;

/// <summary>Does to each value of a table what <see cref="Transformation"/> does to each intensity.</summary>
[Step("TableTransformation", "ConvertTo-TransformedSpectrum")]
public sealed record TableTransformation(TransformMethod Method = TransformMethod.Sqrt, double Offset = 0) : ITableStep
{
    public double Offset { get; } = Require.InRange(Offset, double.MinValue, double.MaxValue);

    ValueList<FeatureColumn>? ITableStep.Columns => null;

    public void Apply(Span<double> values) => Transformation.Transform(values, Method, Offset, values);

    /// <summary>
    /// One row of a few features may well be all zero, so it takes the whole table to tell that the scale is wrong.
    /// </summary>
    internal void CheckScale(FeatureTable table, WorkContext work)
    {
        const string Cure = "Transform before normalizing, or raise -Offset.";
        var floor = Transformation.FloorOf(Method);
        var measured = table.Rows.Sum(row => (long)row.Values.Count(value => value != 0));
        var lost = table.Rows.Sum(row => (long)row.Values.Count(value => value != 0 && value + Offset < floor));
        if (lost > 0 && lost == measured)
        {
            throw new MsToolsException(
                $"No value of the table is above {floor}, so -Method {Method} would leave only zeros. {Cure}"
            );
        }

        if (4 * lost > measured)
        {
            work.Warn(
                "values lost to a transformation",
                $"-Method {Method} turns {DisplayText.Percent((double)lost / measured)} of the table's values "
                    + $"into 0, because they are below {floor}. {Cure}"
            );
        }
    }
}
