using System.Runtime.CompilerServices;

namespace MsTools.Core.Numerics;

/// <summary>
/// Cleveland's robust local regression (1979), with R's defaults: two thirds of the points, and three robust refits.
/// </summary>
public static class Lowess
{
    private const int Refits = 3;

    /// <summary>The fitted value at each x, which must ascend.</summary>
    public static double[] Smooth(double[] x, double[] y)
    {
        var neighbours = Math.Min(x.Length, Math.Max(2, 2 * x.Length / 3));
        var fit = new double[x.Length];
        var trust = new double[x.Length];
        Array.Fill(trust, 1);
        for (var round = 0; round <= Refits; round++)
        {
            for (int i = 0, start = 0; i < x.Length; i++)
            {
                start = Nearest(x, i, start, neighbours);
                var radius = Math.Max(x[i] - x[start], x[start + neighbours - 1] - x[i]);
                var line = default(LineFit);
                for (var j = start; j < start + neighbours; j++)
                {
                    line.Add(x[j], y[j], trust[j] * (radius > 0 ? Tricube(Math.Abs(x[j] - x[i]) / radius) : 1));
                }

                fit[i] =
                    line.Weight == 0 ? y[i]
                    : line.Spread > 0.001 * (x[^1] - x[0]) ? line.At(x[i])
                    : line.MeanY;
            }

            double[] errors = [.. y.Zip(fit, (value, fitted) => Math.Abs(value - fitted))];
            var limit = 6 * OrderStatistics.Median(errors);
            if (limit <= 1e-7 * errors.Average())
            {
                break;
            }

            trust = Array.ConvertAll(errors, error => Biweight(error / limit));
        }

        return fit;
    }

    /// <summary>
    /// Where the run of the nearest points to x[index] starts, searching on from where that of an earlier point did.
    /// </summary>
    public static int Nearest(ReadOnlySpan<double> x, int index, int start, int count)
    {
        while (start + count < x.Length && x[index] - x[start] > x[start + count] - x[index])
        {
            start++;
        }

        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Tricube(double distance)
    {
        var rest = double.MaxNative(0, 1 - distance * distance * distance);
        return rest * rest * rest;
    }

    public static double Biweight(double distance) =>
        Math.Abs(distance) < 1 ? (1 - distance * distance) * (1 - distance * distance) : 0;
}
