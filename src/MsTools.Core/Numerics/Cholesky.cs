using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Numerics;

/// <summary>The factor L of a positive definite matrix L Lᵀ, and what can be solved with it.</summary>
public sealed class Cholesky
{
    // A large factor does not fit in the cache, so each of its rows serves several right-hand sides once it is loaded.
    private const int Together = 4;

    private readonly double[][] lower;

    /// <param name="matrix">Only its lower triangle is read.</param>
    /// <param name="ridge">Is added to the diagonal.</param>
    public Cholesky(double[][] matrix, double ridge, CancellationToken cancellation)
    {
        lower = [.. matrix.Select((row, index) => row[..(index + 1)])];
        for (var first = 0; first < lower.Length; first += Together)
        {
            cancellation.ThrowIfCancellationRequested();
            var block = lower[first..Math.Min(first + Together, lower.Length)];
            Forward(block, 0, first);
            for (var row = first; row < first + block.Length; row++)
            {
                CompleteRow(row, first, ridge);
            }
        }
    }

    /// <summary>The x for which L Lᵀ x is the given vector.</summary>
    public double[] Solve(ReadOnlySpan<double> vector)
    {
        double[] x = [.. vector];
        Forward([x], 0, x.Length);
        for (var row = x.Length - 1; row >= 0; row--)
        {
            x[row] /= lower[row][row];
            VectorMath.AddScaled(x.AsSpan(0, row), lower[row].AsSpan(0, row), -x[row]);
        }

        return x;
    }

    /// <summary>Some columns of L⁻¹. Their dot products are those entries of the matrix's inverse.</summary>
    public double[][] InverseColumns(int[] columns, CancellationToken cancellation)
    {
        var result = Array.ConvertAll(columns, _ => new double[lower.Length]);
        for (var i = 0; i < columns.Length; i++)
        {
            result[i][columns[i]] = 1;
        }

        for (var first = 0; first < columns.Length; first += Together)
        {
            cancellation.ThrowIfCancellationRequested();
            var end = Math.Min(first + Together, columns.Length);
            Forward(result[first..end], columns[first..end].Min(), lower.Length);
        }

        return result;
    }

    private void CompleteRow(int row, int from, double ridge)
    {
        var values = lower[row];
        for (var j = from; j < row; j++)
        {
            values[j] = (values[j] - VectorMath.Dot(values.AsSpan(0, j), lower[j].AsSpan(0, j))) / lower[j][j];
        }

        // Rounding can take the pivot of a nearly singular matrix to zero or below.
        var diagonal = values[row] + ridge;
        var rest = diagonal - VectorMath.Dot(values.AsSpan(0, row), values.AsSpan(0, row));
        values[row] = Math.Sqrt(Math.Max(rest, 1e-14 * Math.Abs(diagonal) + 1e-300));
    }

    /// <summary>Solves L x = b in place, up to an end, for vectors that are zero before a start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(double[][] vectors, int start, int end)
    {
        Span<double> sums = stackalloc double[Together];
        for (var j = start; j < end; j++)
        {
            Dots(lower[j].AsSpan(start, j - start), vectors, start, sums);
            for (var i = 0; i < vectors.Length; i++)
            {
                vectors[i][j] = (vectors[i][j] - sums[i]) / lower[j][j];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Dots(ReadOnlySpan<double> row, double[][] vectors, int start, Span<double> sums)
    {
        ref var shared = ref MemoryMarshal.GetReference(row);
        ref var first = ref Start(vectors, 0, start, row.Length);
        ref var second = ref Start(vectors, 1, start, row.Length);
        ref var third = ref Start(vectors, 2, start, row.Length);
        ref var fourth = ref Start(vectors, 3, start, row.Length);
        Vector<double> a = default,
            b = default,
            c = default,
            d = default;
        var whole = row.Length - row.Length % Vector<double>.Count;
        for (nuint i = 0; i < (nuint)whole; i += (nuint)Vector<double>.Count)
        {
            var values = Vector.LoadUnsafe(ref shared, i);
            a = Vector.MultiplyAddEstimate(values, Vector.LoadUnsafe(ref first, i), a);
            b = Vector.MultiplyAddEstimate(values, Vector.LoadUnsafe(ref second, i), b);
            c = Vector.MultiplyAddEstimate(values, Vector.LoadUnsafe(ref third, i), c);
            d = Vector.MultiplyAddEstimate(values, Vector.LoadUnsafe(ref fourth, i), d);
        }

        (sums[0], sums[1], sums[2], sums[3]) = (Vector.Sum(a), Vector.Sum(b), Vector.Sum(c), Vector.Sum(d));
        for (var i = whole; i < row.Length; i++)
        {
            for (var vector = 0; vector < vectors.Length; vector++)
            {
                sums[vector] += row[i] * vectors[vector][start + i];
            }
        }
    }

    // A block of fewer vectors repeats its last; those sums are never read.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Start(double[][] vectors, int index, int start, int length) =>
        ref MemoryMarshal.GetReference(vectors[Math.Min(index, vectors.Length - 1)].AsSpan(start, length));
}
