using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Discovery;

/// <summary>
/// Sums of squared differences between rows whose length is a whole number of vectors. Subtracting costs more than the
/// usual route by dot products, but gives exactly zero for equal rows and full precision for close ones.
/// </summary>
internal static class SquaredDistances
{
    // A band of rows and a chunk of their values fit the second-level cache, while all the later rows stream past.
    private const int Band = 32;
    private const int Chunk = 1024;
    private const int Together = 4;

    public static int Padded(int length) =>
        (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Between(double[] one, double[] other)
    {
        var first = Vectors(one, 0, one.Length);
        var second = Vectors(other, 0, one.Length);
        var sum = Vector<double>.Zero;
        for (var i = 0; i < first.Length; i++)
        {
            sum = AddSquare(first[i] - second[i], sum);
        }

        return Vector.Sum(sum);
    }

    public static Triangle Of(double[][] rows, WorkContext work)
    {
        var sums = new Triangle(rows.Length);
        work.For("Comparing spectra", (rows.Length + Band - 1) / Band, band =>
        {
            for (var start = 0; start < rows[0].Length; start += Chunk)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                AddBand(rows, band * Band, start, Math.Min(Chunk, rows[0].Length - start), sums);
            }
        });
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBand(double[][] rows, int firstRow, int start, int length, Triangle sums)
    {
        Span<double> block = stackalloc double[2 * Together];
        for (var column = firstRow; column < rows.Length; column += 2)
        {
            for (var row = firstRow; row < firstRow + Band && row <= column; row += Together)
            {
                Block(rows, row, column, start, length, block);
                for (var cell = 0; cell < block.Length; cell++)
                {
                    var (i, j) = (row + cell / 2, column + cell % 2);
                    if (i < j && j < rows.Length)
                    {
                        sums.Cell(i, j) += block[cell];
                    }
                }
            }
        }
    }

    /// <summary>
    /// Four rows against two, so that six loads feed eight sums. Past the last row, that row stands in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Block(double[][] rows, int row, int column, int start, int length, Span<double> block)
    {
        var last = rows.Length - 1;
        ref var a = ref MemoryMarshal.GetReference(Vectors(rows[row], start, length));
        ref var b = ref MemoryMarshal.GetReference(Vectors(rows[Math.Min(row + 1, last)], start, length));
        ref var c = ref MemoryMarshal.GetReference(Vectors(rows[Math.Min(row + 2, last)], start, length));
        ref var d = ref MemoryMarshal.GetReference(Vectors(rows[Math.Min(row + 3, last)], start, length));
        ref var x = ref MemoryMarshal.GetReference(Vectors(rows[column], start, length));
        ref var y = ref MemoryMarshal.GetReference(Vectors(rows[Math.Min(column + 1, last)], start, length));
        Vector<double> ax = default,
            ay = default,
            bx = default,
            by = default,
            cx = default,
            cy = default,
            dx = default,
            dy = default;

        // A measured hot loop: its eight sums must stay in registers, so they have no array and no helper.
        for (nint i = 0, count = length / Vector<double>.Count; i < count; i++)
        {
            var (left, right) = (Unsafe.Add(ref x, i), Unsafe.Add(ref y, i));
            var value = Unsafe.Add(ref a, i);
            (ax, ay) = (AddSquare(value - left, ax), AddSquare(value - right, ay));
            value = Unsafe.Add(ref b, i);
            (bx, by) = (AddSquare(value - left, bx), AddSquare(value - right, by));
            value = Unsafe.Add(ref c, i);
            (cx, cy) = (AddSquare(value - left, cx), AddSquare(value - right, cy));
            value = Unsafe.Add(ref d, i);
            (dx, dy) = (AddSquare(value - left, dx), AddSquare(value - right, dy));
        }

        (block[0], block[1], block[2], block[3]) = (Vector.Sum(ax), Vector.Sum(ay), Vector.Sum(bx), Vector.Sum(by));
        (block[4], block[5], block[6], block[7]) = (Vector.Sum(cx), Vector.Sum(cy), Vector.Sum(dx), Vector.Sum(dy));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> AddSquare(Vector<double> difference, Vector<double> sum) =>
        Vector.MultiplyAddEstimate(difference, difference, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<double>> Vectors(double[] row, int start, int length) =>
        MemoryMarshal.Cast<double, Vector<double>>(row.AsSpan(start, length));
}
