using System.Numerics.Tensors;

namespace MsTools.Core.Discovery;

/// <summary>
/// Spectra as points whose plain distance gives the cosine, correlation or Euclidean distance. Between vectors of unit
/// length, one minus the cosine is half the squared distance, so one kernel serves all three.
/// </summary>
internal sealed class Embedding
{
    // What rounding leaves between the unit vectors of a spectrum and a scaled copy of it.
    private const double Rounding = 1e-26;
    private const double LargestIntensity = 1e100;

    private readonly DistanceMeasure measure;

    public Embedding(Func<int, double[]> rowAt, int count, DistanceMeasure measure, WorkContext work)
    {
        this.measure = measure;
        var placed = work.Map("Preparing spectra", count, row => Place(rowAt(row)));
        Points = Array.ConvertAll(placed, entry => entry.Point);
        Blank = [.. Enumerable.Range(0, count).Where(row => placed[row].IsBlank)];
    }

    public double[][] Points { get; }

    /// <summary>The rows that have no direction: all zero or, for the correlation, constant.</summary>
    public int[] Blank { get; }

    public double Between(int one, int other) => Distance(SquaredDistances.Between(Points[one], Points[other]));

    public Triangle Matrix(int[] rows, WorkContext work)
    {
        var matrix = SquaredDistances.Of(Array.ConvertAll(rows, row => Points[row]), work);
        work.For("Comparing spectra", rows.Length, row =>
        {
            foreach (ref var value in matrix.After(row))
            {
                value = Distance(value);
            }
        });
        return matrix;
    }

    private double Distance(double squared) =>
        measure == DistanceMeasure.Euclidean ? Math.Sqrt(squared)
        : squared < Rounding ? 0
        : Math.Min(2, squared / 2);

    private (double[] Point, bool IsBlank) Place(double[] row)
    {
        var point = new double[SquaredDistances.Padded(row.Length + 1)];
        var values = point.AsSpan(0, row.Length);
        var largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(row));
        if (measure == DistanceMeasure.Euclidean)
        {
            row.CopyTo(values);
            return largest <= LargestIntensity
                ? (point, false)
                : throw new MsToolsException(
                    $"An intensity of {DisplayText.Of(largest)} is too large to square. Normalize the spectra first."
                );
        }

        // A blank points along a spare axis: at right angles to every spectrum, and equal to every other blank.
        if (!row.AsSpan().ContainsAnyExcept(measure == DistanceMeasure.Correlation ? row[0] : 0))
        {
            point[^1] = 1;
            return (point, true);
        }

        TensorPrimitives.Divide(row, largest, values);
        if (measure == DistanceMeasure.Correlation)
        {
            TensorPrimitives.Subtract(values, TensorPrimitives.Average<double>(values), values);
        }

        TensorPrimitives.Divide(values, TensorPrimitives.Norm<double>(values), values);
        return (point, false);
    }
}
