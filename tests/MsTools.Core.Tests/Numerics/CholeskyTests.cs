using MathNet.Numerics.LinearAlgebra;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Numerics;

public class CholeskyTests
{
    private const double Ridge = 0.5;

    // Around the sizes of its blocks and batches.
    public static TheoryData<int> Sizes => [1, 2, 3, 4, 5, 15, 16, 17, 22, 37, 64];

    [Theory, MemberData(nameof(Sizes))]
    public void It_solves_as_the_library_does(int size)
    {
        var (factor, matrix) = RandomFactor(size);
        var vector = Vector<double>.Build.Dense(size, row => Math.Sin(row + 1));

        var solution = Vector<double>.Build.Dense(factor.Solve(vector.ToArray()));

        Assert.Equal(0, (solution - matrix.Solve(vector)).InfinityNorm(), 1e-10);
    }

    [Theory, MemberData(nameof(Sizes))]
    public void The_products_of_its_inverse_columns_are_the_inverse(int size)
    {
        var (factor, matrix) = RandomFactor(size);
        int[] order = [.. Enumerable.Range(0, size).Reverse()];

        var columns = Matrix<double>.Build.DenseOfColumnArrays(factor.InverseColumns(order, CancellationToken.None));

        var inverse = matrix.Inverse();
        var expected = Matrix<double>.Build.Dense(size, size, (row, column) => inverse[order[row], order[column]]);
        Assert.Equal(0, (columns.TransposeThisAndMultiply(columns) - expected).InfinityNorm(), 1e-10);
    }

    private static (Cholesky Factor, Matrix<double> WithRidge) RandomFactor(int size)
    {
        var random = new SeededRandom(size);
        var rows = Matrix<double>.Build.Dense(size, 10, (_, _) => random.NextGaussian());
        var matrix = rows.TransposeAndMultiply(rows);
        return (
            new(matrix.ToRowArrays(), Ridge, CancellationToken.None),
            matrix + Ridge * Matrix<double>.Build.DenseIdentity(size)
        );
    }
}
