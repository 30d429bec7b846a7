using System.Runtime.CompilerServices;

namespace MsTools.Core.Numerics;

/// <summary>
/// Friedman's smoother (1984): running lines, whose span is chosen at each point by cross-validation.
/// </summary>
public static class SuperSmoother
{
    private const double Short = 0.05,
        Middle = 0.2,
        Long = 0.5;

    public static double[] Smooth(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double[] spans = [Short, Middle, Long];
        var fits = new double[spans.Length][];
        var best = new double[x.Length];
        var leastError = new double[x.Length];
        var residuals = new double[x.Length];
        Array.Fill(leastError, double.PositiveInfinity);
        for (var s = 0; s < spans.Length; s++)
        {
            fits[s] = RunningLine(x, y, spans[s], residuals);
            var errors = RunningLine(x, residuals, Middle, []);
            for (var i = 0; i < x.Length; i++)
            {
                if (errors[i] < leastError[i])
                {
                    best[i] = spans[s];
                    leastError[i] = errors[i];
                }
            }
        }

        var blend = RunningLine(x, best, Middle, []);
        for (var i = 0; i < x.Length; i++)
        {
            var span = Math.Clamp(blend[i], Short, Long);
            blend[i] =
                span >= Middle
                    ? double.Lerp(fits[1][i], fits[2][i], (span - Middle) / (Long - Middle))
                    : double.Lerp(fits[1][i], fits[0][i], (Middle - span) / (Middle - Short));
        }

        return RunningLine(x, blend, Short, []);
    }

    /// <param name="residuals">Receives the size of each leave-one-out residual, unless it is empty.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] RunningLine(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        double span,
        Span<double> residuals
    )
    {
        var half = Math.Max(2, (int)(span * x.Length / 2 + 0.5));
        var size = Math.Min(x.Length, 2 * half + 1);
        var line = default(LineFit);
        var fit = new double[x.Length];
        for (int i = 0, end = 0; i < x.Length; i++)
        {
            for (; end < Math.Clamp(i + half + 1, size, x.Length); end++)
            {
                if (end >= size)
                {
                    line.Add(x[end - size], y[end - size], -1);
                }

                line.Add(x[end], y[end]);
            }

            fit[i] = line.At(x[i]);
            if (!residuals.IsEmpty)
            {
                var freedom = 1 - line.Leverage(x[i]);
                residuals[i] = freedom > 0 ? Math.Abs(y[i] - fit[i]) / freedom : 0;
            }
        }

        return fit;
    }
}
