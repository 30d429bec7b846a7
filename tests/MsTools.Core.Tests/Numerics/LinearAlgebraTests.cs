using System.Numerics.Tensors;
using CsCheck;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class LinearAlgebraTests
{
    // Small whole numbers give repeated and zero eigenvalues, and sums without rounding.
    private static readonly Gen<double[][]> Vectors = Gen.Select(
            Gen.Int[1, 70],
            Property.OneOf(1, 2, 7, 64, 515, 1100),
            Gen.Int[2, 9],
            Gen.Int
        )
        .Select(
            (count, length, levels, seed) =>
            {
                var random = new SeededRandom(seed);
                return Enumerable
                    .Range(0, count)
                    .Select(_ => Enumerable.Range(0, length).Select(_ => random.Next(levels) - 1.0).ToArray())
                    .ToArray();
            }
        );

    [Fact]
    public void The_gram_matrix_holds_every_dot_product() =>
        Vectors.Holds(
            vectors =>
                Assert.All(GramMatrix.Of(vectors, WorkContext.Default), (row, index) =>
                    Assert.True(row.SequenceEqual(Times(vectors, vectors[index])))
                ),
            count: 25
        );

    [Fact]
    public void Each_eigenvector_is_only_stretched_and_the_basis_is_orthonormal() =>
        Vectors.Holds(
            vectors =>
            {
                var matrix = GramMatrix.Of(vectors, WorkContext.Default);
                using var eigen = new SymmetricEigen(matrix.Length, (row, entries) => matrix[row].CopyTo(entries));
                foreach (var (index, value) in eigen.Values.Index())
                {
                    var vector = eigen.Eigenvector(index);
                    Assert.Equal(vector.Select(entry => value * entry), Times(matrix, vector), (one, other) =>
                        Math.Abs(one - other) <= 1e-12 * eigen.Values.Max()
                    );
                    eigen.ToBasis(vector);
                    Assert.Equal(vector.Select((_, place) => place == index ? 1.0 : 0), vector, (one, other) =>
                        Math.Abs(one - other) < 1e-12
                    );
                }
            },
            count: 25
        );

    [Fact]
    public void The_dot_product_and_the_scaled_sum_do_what_plain_loops_do() =>
        Vectors.Holds(
            vectors =>
            {
                var (one, other) = (vectors[0], vectors[^1]);
                double[] result = [.. one];
                VectorMath.AddScaled(result, other, 3);

                Assert.Equal(one.Zip(other, (a, b) => a * b).Sum(), VectorMath.Dot(one, other));
                Assert.Equal(one.Zip(other, (a, b) => a + 3 * b), result);
            },
            count: 25
        );

    private static double[] Times(double[][] rows, double[] vector) =>
        Array.ConvertAll(rows, row => TensorPrimitives.Dot<double>(row, vector));
}
