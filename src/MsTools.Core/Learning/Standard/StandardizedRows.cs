using System.Numerics.Tensors;
using Microsoft.ML;
using Microsoft.ML.Data;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// A training set as Microsoft.ML takes it, each column at mean 0 and standard deviation 1, so that a penalty treats
/// all alike.
/// </summary>
internal sealed class StandardizedRows
{
    // A column that varies by less than this share of its mean is constant, but for the rounding of that mean.
    private const double Rounding = 1e-12;

    private readonly TrainingSet set;
    private readonly double[] center;
    private readonly double[] scales;
    private readonly double[] factors;
    private readonly float[][] rows;

    public StandardizedRows(TrainingSet set, WorkContext work)
    {
        this.set = set;
        center = RowAlgebra.Mean([.. set.Table.Rows.Select(row => row.Values)]);
        var squares = new double[set.ColumnCount];
        for (var row = 0; row < set.RowCount; row++)
        {
            var offsets = RowAlgebra.Minus(set.Row(row), center);
            TensorPrimitives.MultiplyAdd<double>(offsets, offsets, squares, squares);
        }

        scales = Array.ConvertAll(squares, sum => Math.Sqrt(sum / set.RowCount));
        RowAlgebra.RequireComputable(scales.Max());
        factors = [.. scales.Zip(center, (scale, mean) => scale > Rounding * Math.Abs(mean) ? 1 / scale : 0)];
        rows = work.Map("Standardizing features", set.RowCount, Standardized);
    }

    /// <summary>
    /// The rows with their classes as keys. The loader takes them from 0, although a key column counts from 1.
    /// </summary>
    public IDataView WithClasses(MLContext context, WorkContext work) =>
        View(context, label => (uint)label, new KeyDataViewType(typeof(uint), set.Classes.Count), work.Cancellation);

    /// <summary>The rows with whether each has one class.</summary>
    public IDataView WithOneClass(MLContext context, int positive) =>
        View(context, label => label == positive, BooleanDataViewType.Instance, CancellationToken.None);

    /// <summary>
    /// The model of each class's weights for the standardized columns, put in terms of the columns as they are.
    /// </summary>
    public LinearModel ModelOf(IEnumerable<(IEnumerable<float> Weights, float Bias)> classes)
    {
        var lines = classes
            .Select(line =>
                (Weights: line.Weights.Zip(factors, (weight, factor) => weight * factor).ToArray(), line.Bias)
            )
            .ToList();
        return new()
        {
            Weights = [.. lines.Select(line => Series.Own(line.Weights))],
            Intercepts = Series.From(
                lines.Select(line => line.Bias - TensorPrimitives.Dot<double>(line.Weights, center))
            ),
            Scales = Series.Own(scales),
        };
    }

    private float[] Standardized(int row)
    {
        var values = RowAlgebra.Minus(set.Row(row), center);
        var singles = new float[set.ColumnCount];
        TensorPrimitives.Multiply<double>(values, factors, values);
        TensorPrimitives.ConvertTruncating<double, float>(values, singles);
        return singles;
    }

    private IDataView View<TLabel>(
        MLContext context,
        Func<int, TLabel> labelOf,
        DataViewType labelType,
        CancellationToken cancellation
    )
    {
        var schema = SchemaDefinition.Create(typeof(Example<TLabel>));
        schema[nameof(Example<>.Label)].ColumnType = labelType;
        schema[nameof(Example<>.Features)].ColumnType = new VectorDataViewType(
            NumberDataViewType.Single,
            set.ColumnCount
        );

        // A trainer takes no cancellation token, but unless the rows are cached it reads them anew in each pass.
        return context.Data.LoadFromEnumerable(
            rows.Select(
                (values, row) =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    return new Example<TLabel>(labelOf(set.Labels[row]), values);
                }
            ),
            schema
        );
    }

    private sealed record Example<TLabel>(TLabel Label, float[] Features);
}
