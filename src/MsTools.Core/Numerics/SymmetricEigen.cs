using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Numerics;

/// <summary>
/// The eigenvalues of a matrix of dot products, and its eigenbasis in factored form: the Householder reflections that
/// make it tridiagonal, and the rotations of the implicit QL method that make it diagonal. Multiplying them out is most
/// of the cost of a library's decomposition, and needless when only a few vectors are to be moved into the basis and
/// back.
/// </summary>
public sealed class SymmetricEigen : IDisposable
{
    // Both are relative to the largest entry, by which the matrix is divided.
    private const double Negligible = 1e-16;
    private const double SmallestSquare = 1e-200;

    private readonly int size;
    private readonly int stride;
    private readonly double[] matrix;
    private readonly List<(int First, int Last)> sweeps = [];
    private Rotation[] rotations;
    private int rotationCount;

    /// <param name="writeRow">Fills in the whole row of the given index.</param>
    public SymmetricEigen(int size, Action<int, Span<double>> writeRow, CancellationToken cancellation = default)
    {
        this.size = size;
        stride = Padded(size);
        Values = new double[size];
        matrix = ArrayPool<double>.Shared.Rent(checked((size + 1) * stride));
        rotations = ArrayPool<Rotation>.Shared.Rent(size * size + size);
        var entries = matrix.AsSpan(0, (size + 1) * stride);
        entries.Clear();

        // The largest of all dot products is that of a vector with itself.
        var scale = 0.0;
        for (var row = 0; row < size; row++)
        {
            writeRow(row, Row(row)[..size]);
            scale = Math.Max(scale, Math.Abs(Row(row)[row]));
        }

        RowAlgebra.RequireComputable(scale);
        if (scale > 0)
        {
            VectorMath.Rescale(entries, 0, scale, entries);
        }

        Diagonalize(Tridiagonalize(cancellation));
        TensorPrimitives.Multiply(Values, scale, Values);
    }

    /// <summary>The eigenvalues, in the order of the basis, which is not sorted.</summary>
    public double[] Values { get; }

    /// <summary>The indexes of the eigenvalues, from the largest down.</summary>
    public int[] Descending()
    {
        int[] order = [.. Enumerable.Range(0, size)];
        Array.Sort([.. Values], order);
        Array.Reverse(order);
        return order;
    }

    public double[] Eigenvector(int index)
    {
        var vector = new double[size];
        vector[index] = 1;
        FromBasis(vector);
        return vector;
    }

    /// <summary>Replaces a vector by its product with each eigenvector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToBasis(Span<double> vector)
    {
        for (var row = size - 1; row > 1; row--)
        {
            Reflect(row, vector);
        }

        var log = rotations;
        var step = 0;
        foreach (var (first, last) in sweeps)
        {
            var carried = vector[last];
            for (var i = last - 1; i >= first; i--)
            {
                var (cos, sin) = log[step++];
                vector[i + 1] = sin * vector[i] + cos * carried;
                carried = double.MultiplyAddEstimate(-sin, carried, cos * vector[i]);
            }

            vector[first] = carried;
        }
    }

    /// <summary>Replaces weights by the sum of the eigenvectors with those weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FromBasis(Span<double> vector)
    {
        var log = rotations;
        var step = rotationCount;
        for (var sweep = sweeps.Count - 1; sweep >= 0; sweep--)
        {
            var (first, last) = sweeps[sweep];
            var carried = vector[first];
            for (var i = first; i < last; i++)
            {
                var (cos, sin) = log[--step];
                vector[i] = cos * carried + sin * vector[i + 1];
                carried = double.MultiplyAddEstimate(-sin, carried, cos * vector[i + 1]);
            }

            vector[last] = carried;
        }

        for (var row = 2; row < size; row++)
        {
            Reflect(row, vector);
        }
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(matrix);
        ArrayPool<Rotation>.Shared.Return(rotations);
    }

    private static int Padded(int length) =>
        (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    /// <summary>Turns a row into the u for which I − uu' leaves only its last entry, and returns that entry.</summary>
    private static double MakeReflector(Span<double> row)
    {
        var last = row[^1];
        var squares = VectorMath.Dot(row, row);
        if (row.Length == 1 || squares < SmallestSquare)
        {
            row.Clear();
            return last;
        }

        var kept = -Math.CopySign(Math.Sqrt(squares), last);
        row[^1] -= kept;
        VectorMath.Rescale(row, 0, Math.Sqrt(squares - last * kept), row);
        return kept;
    }

    private Span<double> Row(int row) => matrix.AsSpan(row * stride, stride);

    private void Reflect(int row, Span<double> vector)
    {
        ReadOnlySpan<double> reflector = Row(row)[..row];
        var part = vector[..row];
        VectorMath.AddScaled(part, reflector, -VectorMath.Dot(reflector, part));
    }

    /// <summary>
    /// Leaves the diagonal in Values and a reflector in each row. Returns the entries that join each index to the next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Tridiagonalize(CancellationToken cancellation)
    {
        var links = new double[size];
        var u = new double[stride];
        var w = new double[stride];
        var product = new double[stride];
        for (var last = size - 1; last >= 0; last--)
        {
            cancellation.ThrowIfCancellationRequested();

            // The change −uw' − wu' of the step before is still owed. The other rows get it in the pass that also
            // multiplies them.
            var row = Row(last);
            VectorMath.AddScaled(row, u, -w[last]);
            VectorMath.AddScaled(row, w, -u[last]);
            Values[last] = row[last];
            if (last > 0)
            {
                row[last..].Clear();
                links[last - 1] = MakeReflector(row[..last]);
                UpdateAndMultiply(last, u, w, product);
                row.CopyTo(u);
                product.CopyTo(w, 0);
                VectorMath.AddScaled(w, u, -VectorMath.Dot(u, product) / 2);
            }
        }

        return links;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateAndMultiply(int count, double[] u, double[] w, double[] product)
    {
        Array.Clear(product);
        var reflector = Row(count);
        var width = (nuint)Padded(count);
        ref var us = ref MemoryMarshal.GetArrayDataReference(u);
        ref var ws = ref MemoryMarshal.GetArrayDataReference(w);
        ref var sums = ref MemoryMarshal.GetArrayDataReference(product);

        // Two rows at a time halve the traffic of the three vectors. An odd count reaches the spare row, with a weight
        // of zero.
        for (var j = 0; j < count; j += 2)
        {
            var other = j + 1 < count ? j + 1 : size;
            ref var upper = ref matrix[j * stride];
            ref var lower = ref matrix[other * stride];
            var upperByU = Vector.Create(-w[j]);
            var upperByW = Vector.Create(-u[j]);
            var upperWeight = Vector.Create(reflector[j]);
            var lowerByU = Vector.Create(-w[j + 1]);
            var lowerByW = Vector.Create(-u[j + 1]);
            var lowerWeight = Vector.Create(reflector[j + 1]);
            for (nuint i = 0; i < width; i += (nuint)Vector<double>.Count)
            {
                var (fromU, fromW) = (Vector.LoadUnsafe(ref us, i), Vector.LoadUnsafe(ref ws, i));
                var above = Vector.MultiplyAddEstimate(
                    fromW,
                    upperByW,
                    Vector.MultiplyAddEstimate(fromU, upperByU, Vector.LoadUnsafe(ref upper, i))
                );
                var below = Vector.MultiplyAddEstimate(
                    fromW,
                    lowerByW,
                    Vector.MultiplyAddEstimate(fromU, lowerByU, Vector.LoadUnsafe(ref lower, i))
                );
                above.StoreUnsafe(ref upper, i);
                below.StoreUnsafe(ref lower, i);
                Vector
                    .MultiplyAddEstimate(
                        below,
                        lowerWeight,
                        Vector.MultiplyAddEstimate(above, upperWeight, Vector.LoadUnsafe(ref sums, i))
                    )
                    .StoreUnsafe(ref sums, i);
            }
        }

        product.AsSpan(count).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Diagonalize(double[] links)
    {
        for (var first = 0; first < size; )
        {
            var last = first;
            while (
                last + 1 < size
                && Math.Abs(links[last]) > Negligible * (1 + Math.Abs(Values[last]) + Math.Abs(Values[last + 1]))
            )
            {
                last++;
            }

            if (last == first)
            {
                first++;
            }
            else
            {
                Sweep(first, last, links);
            }
        }
    }

    /// <summary>
    /// One QL step with Wilkinson's shift, which always converges, on a block whose links are all far from zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int first, int last, double[] links)
    {
        sweeps.Add((first, last));
        var log = NewRotations(last - first);
        var diagonal = Values;
        var slope = (diagonal[first + 1] - diagonal[first]) / (2 * links[first]);
        var pivot =
            diagonal[last]
            - diagonal[first]
            + links[first] / (slope + Math.CopySign(Math.Sqrt(slope * slope + 1), slope));
        var cos = 1.0;
        var sin = 1.0;
        var moved = 0.0;
        for (var i = last - 1; i >= first; i--)
        {
            var bulge = sin * links[i];
            var link = cos * links[i];

            // Each rotation waits for the one before, so the root and the division are made to run side by side.
            var square = double.MultiplyAddEstimate(pivot, pivot, bulge * bulge);
            var radius = Math.Sqrt(square);
            var inverse = 1 / square;
            links[i + 1] = radius;
            (cos, sin) = square > SmallestSquare ? (pivot * inverse * radius, bulge * inverse * radius) : (1, 0);
            var below = diagonal[i + 1] - moved;
            var turned = double.MultiplyAddEstimate(diagonal[i] - below, sin, 2 * link * cos);
            moved = sin * turned;
            diagonal[i + 1] = below + moved;
            pivot = double.MultiplyAddEstimate(cos, turned, -link);
            log[last - 1 - i] = new(cos, sin);
        }

        diagonal[first] -= moved;
        (links[first], links[last]) = (pivot, 0);
    }

    private Span<Rotation> NewRotations(int count)
    {
        if (rotationCount + count > rotations.Length)
        {
            var larger = ArrayPool<Rotation>.Shared.Rent(2 * rotations.Length);
            rotations.CopyTo(larger, 0);
            ArrayPool<Rotation>.Shared.Return(rotations);
            rotations = larger;
        }

        rotationCount += count;
        return rotations.AsSpan(rotationCount - count, count);
    }

    private readonly record struct Rotation(double Cos, double Sin);
}
