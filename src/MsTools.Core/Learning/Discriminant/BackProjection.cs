using System.Numerics.Tensors;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Reads the discriminant in terms of the features.</summary>
internal static class BackProjection
{
    /// <summary>
    /// The mix of the axes that points to a class's mean. It does not depend on their order or their signs.
    /// </summary>
    public static double[] Towards(ReadOnlySpan<double> mean, int length, Func<int, ReadOnlySpan<double>> axisAt)
    {
        var direction = RowAlgebra.Combine(mean, length, axisAt);
        if (mean.ContainsAnyExcept(0.0))
        {
            TensorPrimitives.Divide(direction, TensorPrimitives.Norm(mean), direction);
        }

        return direction;
    }

    /// <summary>
    /// Lilien's equation 2: a feature's weight times how far a class's mean lies from the mean of all rows there. It is
    /// taken absolutely and averaged over the classes by their sizes, which for two classes changes only its scale.
    /// </summary>
    public static double[] Significance(Series[] rows, int[] labels, double[][] axes, double[][] means)
    {
        Series[][] classes = [.. means.Select((_, label) => rows.Where((_, row) => labels[row] == label).ToArray())];
        var shares = Array.ConvertAll(classes, members => (double)members.Length / rows.Length);
        var terms = Array.ConvertAll(classes, RowAlgebra.Mean);
        var center = RowAlgebra.Combine(shares, rows[0].Length, label => terms[label]);
        foreach (var (term, mean) in terms.Zip(means))
        {
            TensorPrimitives.Subtract<double>(term, center, term);
            TensorPrimitives.Multiply<double>(term, Towards(mean, center.Length, axis => axes[axis]), term);
            TensorPrimitives.Abs<double>(term, term);
        }

        return RowAlgebra.Combine(shares, center.Length, label => terms[label]);
    }
}
