using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Finds the factors by which the members' held-out scores make the truest probabilities.</summary>
/// <param name="labels">The class of each row.</param>
/// <param name="sampleCount">How many independent samples the rows are.</param>
internal sealed class SoftmaxBlend(int[] labels, int sampleCount)
{
    private const int MostSteps = 30;
    private const double PullTogether = 5;

    // Where no member knows anything, the probabilities are all but equal, and yet one class leads.
    private const double LeastFactor = 1e-3;

    // The right class is never quite certain, so that a set which separates perfectly gives finite factors.
    private readonly double doubt = 1.0 / (sampleCount + 2);

    /// <summary>Turns scores into probabilities, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Softmax(double[] scores)
    {
        var highest = VectorMath.Maximum(scores);
        var sum = 0.0;
        for (var i = 0; i < scores.Length; i++)
        {
            scores[i] = Math.Exp(scores[i] - highest);
            sum += scores[i];
        }

        VectorMath.Rescale(scores, 0, sum, scores);
        return scores;
    }

    /// <summary>The factor that makes one member's scores the best probabilities by themselves.</summary>
    /// <param name="scores">By row, then by class.</param>
    public double Temperature(double[][] scores) => Math.Max(LeastFactor, Minimize([scores], [1], pull: 0)[0]);

    /// <summary>The weights of the baseline and of each member.</summary>
    /// <param name="scores">The baseline first, then each member's scores times its temperature.</param>
    public double[] Weights(double[][][] scores)
    {
        double[] start = [0, .. Enumerable.Repeat(1.0 / (scores.Length - 1), scores.Length - 1)];
        var weights = Minimize(scores, start, PullTogether / sampleCount);
        return [weights[0], .. weights[1..].Select(weight => Math.Max(LeastFactor, weight))];
    }

    /// <summary>Newton's method on the mean log loss, with each step kept to factors of at least zero.</summary>
    private double[] Minimize(double[][][] scores, double[] factors, double pull)
    {
        var here = Evaluate(scores, factors, pull);
        for (var step = 0; step < MostSteps; step++)
        {
            double[] b = [.. here.Hessian.Zip(here.Gradient, (row, slope) => VectorMath.Dot(row, factors) - slope)];
            var goal = NonNegativeQuadratic.Solve(here.Hessian, b);
            var there = Evaluate(scores, goal, pull);
            for (var halving = 0; halving < MostSteps && !(there.Loss <= here.Loss + 1e-12); halving++)
            {
                goal = [.. goal.Zip(factors, (far, near) => (far + near) / 2)];
                there = Evaluate(scores, goal, pull);
            }

            if (!(there.Loss < here.Loss - 1e-7))
            {
                break;
            }

            (factors, here) = (goal, there);
        }

        return factors;
    }

    private Shape Evaluate(double[][][] scores, double[] factors, double pull)
    {
        var shape = new Shape(factors.Length);
        for (var row = 0; row < labels.Length; row++)
        {
            AddRow(shape, Array.ConvertAll(scores, member => member[row]), factors, labels[row]);
        }

        // The members' weights are drawn towards their mean. The baseline is free.
        var members = factors.Length - 1;
        for (var i = 1; i <= members; i++)
        {
            var offset = factors[i] - factors[1..].Average();
            shape.Loss += pull * offset * offset;
            shape.Gradient[i] += 2 * pull * offset;
            for (var j = 1; j <= members; j++)
            {
                shape.Hessian[i][j] += 2 * pull * ((i == j ? 1 : 0) - 1.0 / members);
            }
        }

        return shape;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(Shape shape, double[][] scores, double[] factors, int label)
    {
        var probabilities = Softmax(RowAlgebra.Combine(factors, scores[0].Length, member => scores[member]));
        Span<double> deviations = stackalloc double[scores.Length];
        Span<double> means = stackalloc double[scores.Length];
        for (var i = 0; i < scores.Length; i++)
        {
            means[i] = VectorMath.Dot(probabilities, scores[i]);
        }

        for (var other = 0; other < probabilities.Length; other++)
        {
            var target = (other == label ? 1 - doubt : doubt / (probabilities.Length - 1)) / labels.Length;
            var share = probabilities[other] / labels.Length;
            shape.Loss -= target * Math.Log(probabilities[other] + 1e-300);
            for (var i = 0; i < scores.Length; i++)
            {
                deviations[i] = scores[i][other] - means[i];
                shape.Gradient[i] -= target * deviations[i];
                for (var j = 0; j <= i; j++)
                {
                    shape.Hessian[i][j] += share * deviations[i] * deviations[j];
                    shape.Hessian[j][i] = shape.Hessian[i][j];
                }
            }
        }
    }

    /// <summary>The loss at some factors, with its first and second derivatives.</summary>
    private sealed class Shape(int size)
    {
        public double Loss { get; set; }

        public double[] Gradient { get; } = new double[size];

        // A hair on the diagonal holds a factor at zero if its scores say nothing.
        public double[][] Hessian { get; } =
        [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => i == j ? 1e-9 : 0).ToArray())];
    }
}
