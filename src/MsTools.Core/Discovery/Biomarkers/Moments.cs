using System.Numerics.Tensors;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>The mean of each column over some rows, and its sum of squared deviations.</summary>
internal sealed record Moments(int Size, Series Mean, Series Squares)
{
    /// <summary>
    /// Welford's updates, which leave a constant column with exactly its value and exactly no spread.
    /// </summary>
    public static Moments Of(Series[] rows)
    {
        var width = rows[0].Length;
        var mean = new double[width];
        var squares = new double[width];
        var step = new double[width];
        for (var seen = 1; seen <= rows.Length; seen++)
        {
            TensorPrimitives.Subtract(rows[seen - 1].AsSpan(), mean, step.AsSpan());
            TensorPrimitives.MultiplyAdd(step, 1.0 / seen, mean, mean.AsSpan());
            TensorPrimitives.Multiply(step, Math.Sqrt(1 - 1.0 / seen), step.AsSpan());
            TensorPrimitives.MultiplyAdd<double>(step, step, squares, squares);
        }

        return new(rows.Length, Series.Own(mean), Series.Own(squares));
    }

    /// <summary>The moments of these rows and of some others together.</summary>
    public Moments With(Moments other)
    {
        var size = Size + other.Size;
        var step = RowAlgebra.Minus(other.Mean.AsSpan(), Mean.AsSpan());
        var mean = Mean.ToArray();
        var squares = Squares.ToArray();
        for (var column = 0; column < mean.Length; column++)
        {
            mean[column] += step[column] * other.Size / size;
            squares[column] += other.Squares[column] + step[column] * step[column] * Size * other.Size / size;
        }

        return new(size, Series.Own(mean), Series.Own(squares));
    }

    /// <summary>For each part, the moments of all the others. Its cost grows only with their number.</summary>
    public static Moments[] OfTheRest(Moments[] parts)
    {
        var before = new Moments?[parts.Length];
        for (var part = 1; part < parts.Length; part++)
        {
            before[part] = before[part - 1]?.With(parts[part - 1]) ?? parts[0];
        }

        var rests = new Moments[parts.Length];
        Moments? after = null;
        for (var part = parts.Length - 1; part >= 0; part--)
        {
            rests[part] = after is null ? before[part]! : before[part]?.With(after) ?? after;
            after = after is null ? parts[part] : parts[part].With(after);
        }

        return rests;
    }
}
