using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Numerics;

/// <summary>The factor L of a positive definite matrix L Lᵀ, and what can be solved with it.</summary>
public sealed class Cholesky
{
    // A large factor does not fit in the cache, so each of its rows serves a batch of right-hand sides once it is loaded.
    private const int Batch = 16;

    // So many of them fill the registers.
    private const int Together = 4;

    private readonly double[][] lower;

    /// <param name="matrix">Only its lower triangle is read.</param>
    /// <param name="ridge">Is added to the diagonal.</param>
    public Cholesky(double[][] matrix, double ridge, CancellationToken cancellation)
    {
        lower = [.. matrix.Select((row, index) => row[..(index + 1)])];
        for (var batch = 0; batch < lower.Length; batch += Batch)
        {
            cancellation.ThrowIfCancellationRequested();
            var end = Math.Min(batch + Batch, lower.Length);
            Forward(lower.AsSpan(batch..end), 0, 0..batch);
            for (var first = batch; first < end; first += Together)
            {
                var block = lower.AsSpan(first..Math.Min(first + Together, end));
                Forward(block, 0, batch..first);
                for (var row = first; row < first + block.Length; row++)
                {
                    CompleteRow(row, first, ridge);
                }
            }
        }
    }

    /// <summary>The x for which L Lᵀ x is the given vector.</summary>
    public double[] Solve(ReadOnlySpan<double> vector)
    {
        double[] x = [.. vector];
        Forward([x], 0, 0..x.Length);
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

        for (var first = 0; first < columns.Length; first += Batch)
        {
            cancellation.ThrowIfCancellationRequested();
            var end = Math.Min(first + Batch, columns.Length);
            var start = columns[first..end].Min();
            Forward(result.AsSpan(first..end), start, start..lower.Length);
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

    /// <summary>Solves some rows of L x = b in place, for vectors that are zero before a start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(ReadOnlySpan<double[]> vectors, int start, Range rows)
    {
        var end = rows.End.Value;
        Span<double> sums = stackalloc double[2 * Together];
        for (var j = rows.Start.Value; j < end; j += 2)
        {
            var row = lower[j];
            var next = lower[Math.Min(j + 1, end - 1)];
            for (var first = 0; first < vectors.Length; first += Together)
            {
                var some = vectors[first..Math.Min(first + Together, vectors.Length)];
                Dots(row.AsSpan(start..j), next.AsSpan(start..j), some, start, sums);
                for (var i = 0; i < some.Length; i++)
                {
                    var x = some[i];
                    x[j] = (x[j] - sums[i]) / row[j];
                    if (j + 1 < end)
                    {
                        // The brackets keep the rounding of one row at a time, on which saved libraries have voted.
                        x[j + 1] = (x[j + 1] - (sums[Together + i] + next[j] * x[j])) / next[j + 1];
                    }
                }
            }
        }
    }

    /// <summary>The products of the vectors with one row, and then with the next, so that each load serves several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Dots(
        ReadOnlySpan<double> row,
        ReadOnlySpan<double> next,
        ReadOnlySpan<double[]> vectors,
        int start,
        Span<double> sums
    )
    {
        ref var first = ref Start(vectors, 0, start, row.Length);
        ref var second = ref Start(vectors, 1, start, row.Length);
        ref var third = ref Start(vectors, 2, start, row.Length);
        ref var fourth = ref Start(vectors, 3, start, row.Length);
        FourSums ofRow = default,
            ofNext = default;
        var whole = row.Length - row.Length % Vector<double>.Count;
        for (nuint i = 0; i < (nuint)whole; i += (nuint)Vector<double>.Count)
        {
            var a = Vector.LoadUnsafe(ref first, i);
            var b = Vector.LoadUnsafe(ref second, i);
            var c = Vector.LoadUnsafe(ref third, i);
            var d = Vector.LoadUnsafe(ref fourth, i);
            ofRow.Add(Vector.LoadUnsafe(ref MemoryMarshal.GetReference(row), i), a, b, c, d);
            ofNext.Add(Vector.LoadUnsafe(ref MemoryMarshal.GetReference(next), i), a, b, c, d);
        }

        ofRow.CopyTo(sums);
        ofNext.CopyTo(sums[Together..]);
        for (var i = whole; i < row.Length; i++)
        {
            for (var vector = 0; vector < vectors.Length; vector++)
            {
                sums[vector] += row[i] * vectors[vector][start + i];
                sums[Together + vector] += next[i] * vectors[vector][start + i];
            }
        }
    }

    // A block of fewer vectors repeats its last; those sums are never read.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Start(ReadOnlySpan<double[]> vectors, int index, int start, int length) =>
        ref MemoryMarshal.GetReference(vectors[Math.Min(index, vectors.Length - 1)].AsSpan(start, length));

    private struct FourSums
    {
        private Vector<double> first,
            second,
            third,
            fourth;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector<double> factor, Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d)
        {
            first = Vector.MultiplyAddEstimate(factor, a, first);
            second = Vector.MultiplyAddEstimate(factor, b, second);
            third = Vector.MultiplyAddEstimate(factor, c, third);
            fourth = Vector.MultiplyAddEstimate(factor, d, fourth);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void CopyTo(Span<double> sums)
        {
            sums[0] = Vector.Sum(first);
            sums[1] = Vector.Sum(second);
            sums[2] = Vector.Sum(third);
            sums[3] = Vector.Sum(fourth);
        }
    }
}
