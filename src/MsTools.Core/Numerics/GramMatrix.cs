using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Numerics;

/// <summary>The dot products of all pairs of vectors.</summary>
public static class GramMatrix
{
    // Two tiles of vectors, cut to this length, stay in a core's own cache while all their products are summed.
    private const int Tile = 32;
    private const int Stretch = 512;

    public static double[][] Of(double[][] vectors, WorkContext work)
    {
        var gram = Array.ConvertAll(vectors, _ => new double[vectors.Length]);
        AddTo(gram, vectors, work);
        return gram;
    }

    /// <summary>Adds the products of further parts of the same vectors.</summary>
    public static void AddTo(double[][] gram, double[][] vectors, WorkContext work) =>
        ForEachTile(vectors, work, (top, left, sums) => Add(gram, top, left, sums));

    /// <summary>
    /// For each vector, half its least squared distance to one of another group. No matrix is kept for it.
    /// </summary>
    public static double[] NearestOfOtherGroups(double[][] vectors, int[] groups, WorkContext work)
    {
        var halves = Array.ConvertAll(vectors, vector => VectorMath.Dot(vector, vector) / 2);
        var nearest = Array.ConvertAll(vectors, _ => double.MaxValue);
        var gate = new Lock();
        ForEachTile(vectors, work, (top, left, sums) =>
        {
            lock (gate)
            {
                KeepNearest(nearest, halves, groups, top, left, sums);
            }
        });
        return nearest;
    }

    private static void ForEachTile(double[][] vectors, WorkContext work, Action<int, int, ReadOnlySpan<double>> use)
    {
        var tiles = (vectors.Length + Tile - 1) / Tile;
        (int Top, int Left)[] corners =
        [
            .. from i in Enumerable.Range(0, tiles) from j in Enumerable.Range(0, i + 1) select (i * Tile, j * Tile),
        ];
        work.For("Comparing spectra", corners.Length, index =>
        {
            var (top, left) = corners[index];
            Span<double> sums = stackalloc double[Tile * Tile];
            FillTile(vectors, top, left, sums);
            use(top, left, sums);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(double[][] gram, int top, int left, ReadOnlySpan<double> sums)
    {
        for (var i = top; i < top + Tile && i < gram.Length; i++)
        {
            for (var j = left; j < left + Tile && j <= i; j++)
            {
                gram[i][j] = gram[j][i] = gram[i][j] + sums[(i - top) * Tile + j - left];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void KeepNearest(
        double[] nearest,
        double[] halves,
        int[] groups,
        int top,
        int left,
        ReadOnlySpan<double> sums
    )
    {
        for (var i = top; i < top + Tile && i < nearest.Length; i++)
        {
            for (var j = left; j < left + Tile && j < i; j++)
            {
                if (groups[i] != groups[j])
                {
                    var distance = Math.Max(0, halves[i] + halves[j] - sums[(i - top) * Tile + j - left]);
                    nearest[i] = Math.Min(nearest[i], distance);
                    nearest[j] = Math.Min(nearest[j], distance);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillTile(double[][] vectors, int top, int left, Span<double> sums)
    {
        var rows = Math.Min(Tile, vectors.Length - top);
        var columns = Math.Min(Tile, vectors.Length - left);
        var length = vectors[0].Length;
        var whole = length - length % Vector<double>.Count;
        for (var start = 0; start < whole; start += Stretch)
        {
            for (var j = 0; j < columns; j += 4)
            {
                for (var i = top == left ? j : 0; i < rows; i += 2)
                {
                    AddBlock(
                        vectors,
                        top + i,
                        left + j,
                        start,
                        Math.Min(Stretch, whole - start),
                        sums[(i * Tile + j)..]
                    );
                }
            }
        }

        for (var i = top; i < top + rows; i++)
        {
            for (var j = left; j < left + columns && j <= i; j++)
            {
                ref var sum = ref sums[(i - top) * Tile + j - left];
                for (var point = whole; point < length; point++)
                {
                    sum += vectors[i][point] * vectors[j][point];
                }
            }
        }
    }

    /// <summary>
    /// Adds the products of two vectors with four others, so that each value that is loaded is used several times.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBlock(double[][] vectors, int row, int column, int start, int length, Span<double> sums)
    {
        ref var upper = ref Start(vectors, row, start, length);
        ref var lower = ref Start(vectors, row + 1, start, length);
        ref var first = ref Start(vectors, column, start, length);
        ref var second = ref Start(vectors, column + 1, start, length);
        ref var third = ref Start(vectors, column + 2, start, length);
        ref var fourth = ref Start(vectors, column + 3, start, length);
        Vector<double> a0 = default,
            a1 = default,
            a2 = default,
            a3 = default,
            b0 = default,
            b1 = default,
            b2 = default,
            b3 = default;
        // A measured hot loop: the eight sums must stay in registers.
        for (nuint i = 0; i < (nuint)length; i += (nuint)Vector<double>.Count)
        {
            var (a, b) = (Vector.LoadUnsafe(ref upper, i), Vector.LoadUnsafe(ref lower, i));
            var other = Vector.LoadUnsafe(ref first, i);
            (a0, b0) = (Vector.MultiplyAddEstimate(a, other, a0), Vector.MultiplyAddEstimate(b, other, b0));
            other = Vector.LoadUnsafe(ref second, i);
            (a1, b1) = (Vector.MultiplyAddEstimate(a, other, a1), Vector.MultiplyAddEstimate(b, other, b1));
            other = Vector.LoadUnsafe(ref third, i);
            (a2, b2) = (Vector.MultiplyAddEstimate(a, other, a2), Vector.MultiplyAddEstimate(b, other, b2));
            other = Vector.LoadUnsafe(ref fourth, i);
            (a3, b3) = (Vector.MultiplyAddEstimate(a, other, a3), Vector.MultiplyAddEstimate(b, other, b3));
        }

        AddTotals(sums, a0, a1, a2, a3);
        AddTotals(sums[Tile..], b0, b1, b2, b3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTotals(
        Span<double> sums,
        Vector<double> first,
        Vector<double> second,
        Vector<double> third,
        Vector<double> fourth
    )
    {
        sums[0] += Vector.Sum(first);
        sums[1] += Vector.Sum(second);
        sums[2] += Vector.Sum(third);
        sums[3] += Vector.Sum(fourth);
    }

    // A block that reaches past the last vector repeats it; those sums are never read.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Start(double[][] vectors, int index, int start, int length) =>
        ref MemoryMarshal.GetReference(vectors[Math.Min(index, vectors.Length - 1)].AsSpan(start, length));
}
