using System.Numerics.Tensors;

namespace MsTools.Core.Validating;

/// <summary>
/// The mean cosine over all pairs of splits. The square of a sum holds every pair's product, so only the sum is kept.
/// </summary>
internal sealed class DiscriminantAgreement
{
    private readonly SortedDictionary<int, (double[] Sum, double Squares, int Count)> byClass = [];

    public void Add(IEnumerable<ClassDirection> directions)
    {
        foreach (var direction in directions.Where(direction => direction.SquaredLength > 0))
        {
            var (sum, squares, count) = byClass.TryGetValue(direction.Label, out var held)
                ? held
                : (new double[direction.Weights.Length], 0, 0);
            TensorPrimitives.Add<double>(sum, direction.Weights, sum);
            byClass[direction.Label] = (sum, squares + direction.SquaredLength, count + 1);
        }
    }

    /// <summary>Averaged over the classes. Null without two discriminants to compare.</summary>
    public double? Mean(Func<double[], double> squaredLength) =>
        byClass
            .Values.Where(one => one.Count > 1)
            .Average(one =>
                (double?)Math.Clamp((squaredLength(one.Sum) - one.Squares) / one.Count / (one.Count - 1), -1, 1)
            );
}
