using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>
/// Lilien's probability: a Gaussian around each class mean that falls to one half midway to the nearest other mean.
/// </summary>
internal sealed class ClassCloseness
{
    private const double TieWidth = 1e-9;

    private readonly double[][] means;
    private readonly double[] squaredHalfGaps;

    public ClassCloseness(double[][] means)
    {
        this.means = means;
        squaredHalfGaps =
        [
            .. means.Select(
                (mean, label) =>
                    means.Where((_, other) => other != label).Min(other => SquaredDistance(mean, other)) / 4
            ),
        ];
    }

    /// <summary>The prediction for what <see cref="Rate"/> gave.</summary>
    public static Prediction PredictionOf(ValueList<string> classes, double[] scores, int nearest) =>
        nearest >= 0
            ? Scores.Led(classes, scores, nearest)
            : new()
            {
                Score = scores.Max(),
                Scores = new(classes, scores),
                Reason = "It lies equally close to the means of several classes.",
            };

    /// <summary>
    /// Fills in the probability of each class. Returns the class with the nearest mean, or -1 for a tie.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Rate(ReadOnlySpan<double> point, Span<double> scores)
    {
        var nearest = 0;
        var least = double.MaxValue;
        var next = double.MaxValue;
        for (var label = 0; label < means.Length; label++)
        {
            var distance = SquaredDistance(point, means[label]);
            scores[label] = squaredHalfGaps[label] > 0 ? double.Exp2(-distance / squaredHalfGaps[label]) : 0;
            if (distance < least)
            {
                next = least;
                least = distance;
                nearest = label;
            }
            else
            {
                next = Math.Min(next, distance);
            }
        }

        return next - least > TieWidth * next ? nearest : -1;
    }

    private static double SquaredDistance(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var sum = 0.0;
        for (var axis = 0; axis < one.Length; axis++)
        {
            sum += (one[axis] - other[axis]) * (one[axis] - other[axis]);
        }

        return sum;
    }
}
