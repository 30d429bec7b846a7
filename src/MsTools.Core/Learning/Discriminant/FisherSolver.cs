using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <param name="Axes">
/// Each of unit length among the features. From a Gram matrix they come as weights of the training rows.
/// </param>
/// <param name="Means">For each class, where its mean lies on the axes. The mean of all rows is the origin.</param>
internal sealed record FisherAxes(int ComponentCount, double[][] Axes, double[][] Means);

/// <summary>
/// Principal components, then Fisher's discriminant. It solves the between-class against the total scatter, which has
/// the same axes as against the within-class scatter and is never singular. Once the components are scaled to unit
/// scatter, that is an eigenproblem with one row for each class.
/// </summary>
internal sealed class FisherSolver
{
    private const int FewestDropped = 3;

    // An eigenvalue below this share of their sum is rounding. So is a between-class share of the scatter below it.
    private const double Rounding = 1e-13;

    // Axes whose between-class shares are this close separate equally well.
    private const double TieWidth = 1e-9;

    private readonly int[] labels;
    private readonly int[] sizes;
    private readonly int mostComponents;

    /// <param name="labels">For each training row, its class. Every class from 0 to the highest occurs.</param>
    public FisherSolver(int[] labels, int? components)
    {
        this.labels = labels;
        sizes = new int[labels.Max() + 1];
        foreach (var label in labels)
        {
            sizes[label]++;
        }

        var dropped = Math.Max(FewestDropped, sizes.Length);
        if (labels.Length <= dropped)
        {
            throw new MsToolsException(
                $"Q5 needs at least {dropped + 1} training spectra for {sizes.Length} classes, "
                    + $"and there are {labels.Length}. Measure more spectra."
            );
        }

        mostComponents = Math.Min(labels.Length - dropped, components ?? int.MaxValue);
    }

    /// <summary>
    /// Solves on the block of a Gram matrix that belongs to the training rows, which it centres on their own mean.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FisherAxes FromGram(double[][] gram, int[] rows, WorkContext work)
    {
        var shares = new double[gram.Length];
        var trace = 0.0;
        foreach (var row in rows)
        {
            shares[row] = 1.0 / rows.Length;
            trace = trace + gram[row][row];
        }

        var means = Array.ConvertAll(rows, row => VectorMath.Dot(gram[row], shares));
        var grandMean = means.Average();
        using var eigen = new SymmetricEigen(
            rows.Length,
            (i, entries) => Gather(gram[rows[i]], rows, means, means[i] - grandMean, entries),
            work.Cancellation
        );
        var fit = Solve(eigen, trace, membership => membership, isGram: true);
        foreach (var weights in fit.Axes)
        {
            TensorPrimitives.Subtract(weights, weights.Average(), weights);
        }

        return fit;
    }

    /// <summary>
    /// Solves on the scatter matrix of centred columns, which is the smaller one when there are more rows than
    /// features.
    /// </summary>
    public FisherAxes FromColumns(double[][] columns, WorkContext work)
    {
        var scatter = GramMatrix.Of(columns, work);
        using var eigen = new SymmetricEigen(
            columns.Length,
            (i, entries) => scatter[i].CopyTo(entries),
            work.Cancellation
        );
        double[] Totals(double[] membership) =>
            Array.ConvertAll(columns, column => TensorPrimitives.Dot<double>(column, membership));
        return Solve(eigen, eigen.Values.Sum(), Totals, isGram: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(double[] products, int[] rows, double[] means, double shift, Span<double> entries)
    {
        for (var j = 0; j < rows.Length; j++)
        {
            entries[j] = products[rows[j]] - means[j] - shift;
        }
    }

    private static double[] Times(double[] values, double[] factors)
    {
        var product = new double[values.Length];
        TensorPrimitives.Multiply<double>(values, factors, product);
        return product;
    }

    /// <summary>
    /// Mixes vectors by each eigenvector of the matrix of dot products of their images, from the largest eigenvalue
    /// down.
    /// </summary>
    private static IEnumerable<(double Value, double[] Vector)> Orthogonal(double[][] vectors, double[][] images)
    {
        using var eigen = new SymmetricEigen(vectors.Length, (i, entries) =>
            Array.ConvertAll(images, image => TensorPrimitives.Dot<double>(images[i], image)).CopyTo(entries)
        );
        return
        [
            .. eigen
                .Descending()
                .Select(index =>
                    (
                        eigen.Values[index],
                        RowAlgebra.Combine(eigen.Eigenvector(index), vectors[0].Length, i => vectors[i])
                    )
                ),
        ];
    }

    private FisherAxes Solve(SymmetricEigen eigen, double trace, Func<double[], double[]> ontoSide, bool isGram)
    {
        // One over each kept component's spread; zero drops the others.
        var whitening = new double[eigen.Values.Length];
        int[] kept =
        [
            .. eigen.Descending().Take(mostComponents).TakeWhile(index => eigen.Values[index] > Rounding * trace),
        ];
        foreach (var index in kept)
        {
            whitening[index] = 1 / Math.Sqrt(eigen.Values[index]);
        }

        var loadings = Loadings(
            eigen,
            ontoSide,
            isGram ? Array.ConvertAll(whitening, factor => factor > 0 ? 1.0 : 0) : whitening
        );
        var directions = Directions(loadings, whitening);
        var axes = Array.ConvertAll(directions, direction =>
            isGram ? Times(Times(direction, whitening), whitening) : Times(direction, whitening)
        );
        foreach (var axis in axes)
        {
            eigen.FromBasis(axis);
        }

        return new(
            kept.Length,
            axes,
            [
                .. loadings.Select(
                    (loading, label) =>
                        Array.ConvertAll(directions, direction =>
                            TensorPrimitives.Dot<double>(loading, direction) / Math.Sqrt(sizes[label])
                        )
                ),
            ]
        );
    }

    /// <summary>Each class's mean in the whitened components, times the root of its size.</summary>
    private double[][] Loadings(SymmetricEigen eigen, Func<double[], double[]> ontoSide, double[] factors)
    {
        var loadings = new double[sizes.Length][];
        for (var label = 0; label < sizes.Length - 1; label++)
        {
            var share = (double)sizes[label] / labels.Length;
            var root = Math.Sqrt(sizes[label]);
            var loading = ontoSide(Array.ConvertAll(labels, other => ((other == label ? 1 : 0) - share) / root));
            eigen.ToBasis(loading);
            loadings[label] = Times(loading, factors);
        }

        // The rows are centred, so the last class balances the others.
        loadings[^1] = RowAlgebra.Combine(
            [.. sizes[..^1].Select(size => -Math.Sqrt((double)size / sizes[^1]))],
            factors.Length,
            i => loadings[i]
        );
        return loadings;
    }

    /// <summary>
    /// The axes in the whitened components, best first, scaled to unit length among the features, and pointing to the
    /// last class.
    /// </summary>
    private static double[][] Directions(double[][] loadings, double[] whitening)
    {
        var found = Orthogonal(loadings, loadings)
            .Take(loadings.Length - 1)
            .TakeWhile(axis => axis.Value > Rounding)
            .ToList();
        List<double[]> directions = [];
        while (directions.Count < found.Count)
        {
            // Duplicates let several axes separate perfectly, and then any mix of them does. Take those that are at
            // right angles.
            var best = found[directions.Count].Value;
            double[][] tied =
            [
                .. found
                    .Skip(directions.Count)
                    .TakeWhile(axis => axis.Value > best - TieWidth)
                    .Select(axis => axis.Vector),
            ];
            directions.AddRange(
                tied.Length == 1
                    ? tied
                    : Orthogonal(tied, Array.ConvertAll(tied, axis => Times(axis, whitening)))
                        .Select(axis => axis.Vector)
                        .Reverse()
            );
        }

        foreach (var direction in directions)
        {
            var length = TensorPrimitives.Norm<double>(Times(direction, whitening));
            TensorPrimitives.Divide(
                direction,
                Math.CopySign(length, TensorPrimitives.Dot<double>(direction, loadings[^1])),
                direction
            );
        }

        return [.. directions];
    }
}
