using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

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
    private readonly int origin;
    private readonly List<(int First, int Last)> sweeps = [];
    private Rotation[] rotations;
    private int rotationCount;

    /// <param name="writeRow">Fills in the whole row of the given index.</param>
    public SymmetricEigen(int size, Action<int, Span<double>> writeRow, CancellationToken cancellation = default)
    {
        this.size = size;
        stride = Padded(size);
        Values = new double[size];

        // Below the matrix lie a spare row and the three vectors of Tridiagonalize.
        var length = checked((size + 4) * stride);
        matrix = ArrayPool<double>.Shared.Rent(length + Lanes.Count);
        origin = Lanes.ToAlign(ref matrix[0]);
        rotations = ArrayPool<Rotation>.Shared.Rent(size * size + size);
        var entries = matrix.AsSpan(origin, length);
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

    private static int Padded(int length) => (length + Lanes.Count - 1) / Lanes.Count * Lanes.Count;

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

    private Span<double> Row(int row) => matrix.AsSpan(origin + row * stride, stride);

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
        var u = Row(size + 1);
        var w = Row(size + 2);
        var product = Row(size + 3);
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
                product.CopyTo(w);
                VectorMath.AddScaled(w, u, -VectorMath.Dot(u, product) / 2);
            }
        }

        return links;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateAndMultiply(int count, Span<double> u, Span<double> w, Span<double> product)
    {
        product.Clear();
        var reflector = Row(count);
        nint width = Padded(count);
        ref var us = ref u[0];
        ref var ws = ref w[0];
        ref var sums = ref product[0];

        // Two rows at a time halve the traffic of the three vectors. An odd count reaches the spare row, with a weight
        // of zero.
        for (var j = 0; j < count; j += 2)
        {
            ref var upper = ref Row(j)[0];
            ref var lower = ref Row(j + 1 < count ? j + 1 : size)[0];
            var upperByU = Lanes.Of(-w[j]);
            var upperByW = Lanes.Of(-u[j]);
            var upperWeight = Lanes.Of(reflector[j]);
            var lowerByU = Lanes.Of(-w[j + 1]);
            var lowerByW = Lanes.Of(-u[j + 1]);
            var lowerWeight = Lanes.Of(reflector[j + 1]);
            for (nint i = 0; i < width; i += Lanes.Count)
            {
                var fromU = Lanes.At(ref us, i);
                var fromW = Lanes.At(ref ws, i);
                var above = Lanes.MultiplyAdd(
                    fromW,
                    upperByW,
                    Lanes.MultiplyAdd(fromU, upperByU, Lanes.At(ref upper, i))
                );
                var below = Lanes.MultiplyAdd(
                    fromW,
                    lowerByW,
                    Lanes.MultiplyAdd(fromU, lowerByU, Lanes.At(ref lower, i))
                );
                above.Store(ref upper, i);
                below.Store(ref lower, i);
                var sum = Lanes.MultiplyAdd(above, upperWeight, Lanes.At(ref sums, i));
                Lanes.MultiplyAdd(below, lowerWeight, sum).Store(ref sums, i);
            }
        }

        product[count..].Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Diagonalize(double[] links)
    {
        // No eigenvalue exceeds the size, so most links need no closer look.
        var surelyLinked = 4 * size * Negligible;
        for (var first = 0; first < size; )
        {
            var last = first;
            while (last + 1 < size && (Math.Abs(links[last]) > surelyLinked || IsLinked(last, links[last])))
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

    private bool IsLinked(int index, double link) =>
        Math.Abs(link) > Negligible * (1 + Math.Abs(Values[index]) + Math.Abs(Values[index + 1]));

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
        var sinSquared = 1.0;
        var moved = 0.0;
        for (var i = last - 1; i >= first; i--)
        {
            var bulge = sin * links[i];
            var link = cos * links[i];

            // Each rotation waits for the pivot of the one before. So that is worked out from squares, and the root
            // has the time of two rotations.
            var square = double.MultiplyAddEstimate(pivot, pivot, sinSquared * (links[i] * links[i]));
            var radius = Math.Sqrt(square);
            var inverse = 1 / square;
            links[i + 1] = radius;
            if (square <= SmallestSquare)
            {
                (pivot, bulge, radius, inverse) = (1, 0, 1, 1);
            }

            var below = diagonal[i + 1] - moved;
            var turned = double.MultiplyAddEstimate(2 * link, pivot, (diagonal[i] - below) * bulge);
            cos = pivot * inverse * radius;
            sin = bulge * inverse * radius;
            sinSquared = bulge * bulge * inverse;
            moved = bulge * turned * inverse;
            diagonal[i + 1] = below + moved;
            pivot = double.MultiplyAddEstimate(pivot * turned, inverse, -link);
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
