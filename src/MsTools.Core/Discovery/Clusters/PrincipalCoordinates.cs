using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>One principal coordinate of every row, and its share of the total spread.</summary>
internal sealed record PrincipalAxis(double[] Values, double Share);

/// <summary>
/// Classical scaling. Only two eigenvectors are wanted, so they are taken from a small Krylov space, which costs a few
/// dozen passes over the matrix where a full decomposition would take cubic time.
/// </summary>
internal static class PrincipalCoordinates
{
    private const int Axes = 2;
    private const int MostDirections = 48;
    private const double Negligible = 1e-10;

    public static PrincipalAxis[] Of(Geometry geometry, WorkContext work)
    {
        var buffer = new double[geometry.Size];
        var total =
            Enumerable.Range(0, geometry.Size).Sum(row => TensorPrimitives.Sum<double>(geometry.After(row, buffer)))
            / geometry.Size;
        List<PrincipalAxis> axes = total > 0 ? [.. Leading(geometry, total, work)] : [];
        return
        [
            .. axes,
            .. Enumerable.Range(0, Axes - axes.Count).Select(_ => new PrincipalAxis(new double[geometry.Size], 0)),
        ];
    }

    /// <summary>Places all the points on an axis that was found for a sample of them.</summary>
    public static PrincipalAxis Extend(PrincipalAxis axis, double[][] points, int[] sample, WorkContext work)
    {
        if (axis.Share == 0)
        {
            return axis with { Values = new double[points.Length] };
        }

        var direction = new double[points[0].Length];
        var spread = TensorPrimitives.SumOfSquares<double>(axis.Values);
        for (var i = 0; i < sample.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(points[sample[i]], axis.Values[i] / spread, direction, direction.AsSpan());
        }

        var values = work.Map("Finding coordinates", points.Length, row =>
            TensorPrimitives.Dot<double>(points[row], direction)
        );
        TensorPrimitives.Subtract(values, sample.Average(row => values[row]), values.AsSpan());
        return axis with { Values = values };
    }

    private static IEnumerable<PrincipalAxis> Leading(Geometry geometry, double total, WorkContext work)
    {
        var (basis, images) = KrylovSpace(geometry, total, work);
        var projected = Matrix<double>.Build.Dense(basis.Count, basis.Count, (i, j) =>
            TensorPrimitives.Dot<double>(basis[Math.Min(i, j)], images[Math.Max(i, j)])
        );
        var eigen = projected.Evd(Symmetricity.Symmetric);
        var directions = Matrix<double>.Build.DenseOfColumnArrays(basis);
        return eigen
            .EigenValues.Select((value, index) => (Share: value.Real, Index: index))
            .OrderByDescending(axis => axis.Share)
            .Take(Axes)
            .Where(axis => axis.Share > Negligible)
            .Select(axis =>
            {
                // The sign of an eigenvector is arbitrary. Making its largest value positive keeps plots the same way
                // round.
                var values = directions * eigen.EigenVectors.Column(axis.Index);
                var scale = Math.CopySign(Math.Sqrt(axis.Share * total), values[values.AbsoluteMaximumIndex()]);
                return new PrincipalAxis((values * scale).ToArray(), Math.Min(1, axis.Share));
            });
    }

    /// <summary>Starts from one random direction for each axis, so that two equal eigenvalues are both found.</summary>
    private static (List<double[]> Basis, List<double[]> Images) KrylovSpace(
        Geometry geometry,
        double total,
        WorkContext work
    )
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        var waiting = new Queue<double[]>(
            Enumerable
                .Range(0, Axes)
                .Select(_ => Array.ConvertAll(new double[geometry.Size], _ => random.NextGaussian()))
        );
        List<double[]> basis = [],
            images = [];
        while (basis.Count < Math.Min(MostDirections, geometry.Size - 1) && waiting.TryDequeue(out var direction))
        {
            work.Report("Finding coordinates", (double)basis.Count / MostDirections);
            if (Orthonormalize(direction, basis))
            {
                basis.Add(direction);
                images.Add(Apply(geometry, direction, total));
                waiting.Enqueue([.. images[^1]]);
            }
        }

        return (basis, images);
    }

    /// <summary>False if nothing new is left. The second pass removes what rounding left in the first.</summary>
    private static bool Orthonormalize(Span<double> direction, List<double[]> basis)
    {
        for (var pass = 0; pass < 2; pass++)
        {
            TensorPrimitives.Subtract(direction, TensorPrimitives.Average<double>(direction), direction);
            foreach (var known in basis)
            {
                TensorPrimitives.MultiplyAdd(
                    known,
                    -TensorPrimitives.Dot<double>(known, direction),
                    direction,
                    direction
                );
            }
        }

        var length = TensorPrimitives.Norm<double>(direction);
        TensorPrimitives.Divide(direction, Math.Max(length, Negligible), direction);
        return length > Negligible;
    }

    /// <summary>
    /// Multiplies a centred vector by Gower's matrix over its trace, so that the eigenvalues are shares.
    /// </summary>
    private static double[] Apply(Geometry geometry, double[] vector, double total)
    {
        var image = new double[vector.Length];
        var buffer = new double[vector.Length];
        for (var row = 0; row < vector.Length - 1; row++)
        {
            var squares = geometry.After(row, buffer);
            image[row] += TensorPrimitives.Dot<double>(squares, vector.AsSpan(row + 1));
            TensorPrimitives.MultiplyAdd(squares, vector[row], image.AsSpan(row + 1), image.AsSpan(row + 1));
        }

        TensorPrimitives.Subtract(image, image.Average(), image.AsSpan());
        TensorPrimitives.Divide(image, -2 * total, image.AsSpan());
        return image;
    }
}
