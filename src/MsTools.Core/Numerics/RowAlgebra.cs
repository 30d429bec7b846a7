using System.Numerics.Tensors;

namespace MsTools.Core.Numerics;

/// <summary>Sums over the rows of a table, which all have one length.</summary>
public static class RowAlgebra
{
    /// <summary>Whether a row that was read from a file has this many numbers, all finite.</summary>
    public static bool Holds(this Series? row, int length) =>
        row is not null && row.Length == length && row.All(double.IsFinite);

    /// <summary>Refuses values whose squares, summed to this scale, have overflowed.</summary>
    public static void RequireComputable(double scale)
    {
        if (!double.IsFinite(scale))
        {
            throw new MsToolsException(
                "The values are too large to compute with. "
                    + "Scale them down, for example with ConvertTo-NormalizedSpectrum."
            );
        }
    }

    public static double[] Mean(IReadOnlyList<Series> rows)
    {
        var sum = new double[rows[0].Length];
        foreach (var row in rows)
        {
            TensorPrimitives.Add(sum, row.AsSpan(), sum);
        }

        TensorPrimitives.Divide(sum, rows.Count, sum);
        return sum;
    }

    public static double[] Minus(ReadOnlySpan<double> row, ReadOnlySpan<double> center)
    {
        var difference = GC.AllocateUninitializedArray<double>(row.Length);
        TensorPrimitives.Subtract(row, center, difference);
        return difference;
    }

    /// <summary>The sum of the rows, each times its weight.</summary>
    public static double[] Combine(ReadOnlySpan<double> weights, int length, Func<int, ReadOnlySpan<double>> rowAt)
    {
        var sum = new double[length];
        for (var row = 0; row < weights.Length; row++)
        {
            TensorPrimitives.MultiplyAdd(rowAt(row), weights[row], sum, sum);
        }

        return sum;
    }
}
