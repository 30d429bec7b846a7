using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace MsTools.Core.Discovery;

/// <summary>
/// Logistic regression with a ridge penalty, by Newton's method. A search fits it thousands of times on a few columns,
/// where the start-up of a general trainer would cost far more than the fit.
/// </summary>
internal static class RidgeLogistic
{
    // On standardized features this is a standard normal prior, which keeps the weights of separable classes finite.
    private const double Penalty = 1;
    private const int MostSteps = 30;
    private const double Converged = 1e-6;

    /// <summary>
    /// Fits the training rows, and returns the log odds of the test rows. The training rows must hold both kinds.
    /// </summary>
    public static double[] LogOdds(double[][] features, bool[] isPositive, int[] train, int[] test)
    {
        var scalings = Array.ConvertAll(features, feature => Scaling(Array.ConvertAll(train, row => feature[row])));
        double[][] Design(int[] rows) =>
            [
                Array.ConvertAll(rows, _ => 1.0),
                .. features.Zip(scalings, (feature, scaling) =>
                    Array.ConvertAll(rows, row => (feature[row] - scaling.Mean) / scaling.Spread)
                ),
            ];

        return Combine(Design(test), Fit(Design(train), Array.ConvertAll(train, row => isPositive[row] ? 1.0 : 0)));
    }

    /// <param name="design">The columns, of which the first is all ones and goes unpenalized.</param>
    public static double[] Fit(double[][] design, double[] outcomes)
    {
        var weights = new double[design.Length];
        for (var turn = 0; turn < MostSteps; turn++)
        {
            var step = NewtonStep(design, outcomes, weights);

            // Far from the optimum a full step can overshoot, so none may change a weight by more than one.
            var longest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(step));
            TensorPrimitives.MultiplyAdd(step, 1 / Math.Max(1, longest), weights, weights.AsSpan());
            if (longest < Converged)
            {
                break;
            }
        }

        return weights;
    }

    private static double[] NewtonStep(double[][] design, double[] outcomes, double[] weights)
    {
        var chances = Array.ConvertAll(Combine(design, weights), odds => 1 / (1 + Math.Exp(-odds)));
        var variances = Array.ConvertAll(chances, chance => Math.Max(chance * (1 - chance), 1e-10));
        var residuals = new double[outcomes.Length];
        var weighted = new double[outcomes.Length];
        TensorPrimitives.Subtract<double>(outcomes, chances, residuals);

        var gradient = Vector<double>.Build.Dense(design.Length);
        var curvature = Matrix<double>.Build.Dense(design.Length, design.Length);
        for (var i = 0; i < design.Length; i++)
        {
            var penalty = i == 0 ? 0 : Penalty;
            gradient[i] = TensorPrimitives.Dot<double>(design[i], residuals) - penalty * weights[i];
            TensorPrimitives.Multiply<double>(design[i], variances, weighted);
            for (var j = 0; j <= i; j++)
            {
                curvature[i, j] = curvature[j, i] =
                    TensorPrimitives.Dot<double>(weighted, design[j]) + (i == j ? penalty : 0);
            }
        }

        return curvature.LU().Solve(gradient).ToArray();
    }

    private static double[] Combine(double[][] design, double[] weights)
    {
        var sums = new double[design[0].Length];
        for (var i = 0; i < design.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(design[i], weights[i], sums, sums.AsSpan());
        }

        return sums;
    }

    private static (double Mean, double Spread) Scaling(double[] values) =>
        values.AsSpan().ContainsAnyExcept(values[0])
            ? (values.Average(), Math.Max(TensorPrimitives.StdDev<double>(values), 1e-300))
            : (values[0], 1);
}
