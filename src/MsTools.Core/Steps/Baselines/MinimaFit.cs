using MsTools.Core.Numerics;

namespace MsTools.Core.Steps;

/// <summary>Fits a curve to the local minima of a profile, for MaSDA's baselines.</summary>
internal static class MinimaFit
{
    private const int FewestMinima = 8;
    private const int MostRefits = 12;
    private const double OutlierInSigmas = 3;

    /// <summary>Writes the curve, but never above the profile: MaSDA discards what lies under its baseline.</summary>
    public static void Fill(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        Func<double[], double[], Func<double, double>> fit,
        Span<double> baseline
    )
    {
        var anchors = Minima(x, y);
        Func<double, double> Fit() =>
            fit([.. anchors.Select(anchor => anchor.X)], [.. anchors.Select(anchor => anchor.Y)]);

        // Noise makes minima high up on the peaks too. They are dropped, lest they lift the curve.
        var curve = Fit();
        for (var round = 0; round < MostRefits; round++)
        {
            double[] residuals = [.. anchors.Select(anchor => anchor.Y - curve(anchor.X))];
            var limit = OrderStatistics.Median(residuals) + OutlierInSigmas * OrderStatistics.Mad(residuals);
            if (anchors.RemoveAll(anchor => anchor.Y - curve(anchor.X) > limit) == 0)
            {
                break;
            }

            curve = Fit();
        }

        for (var i = 0; i < x.Length; i++)
        {
            baseline[i] = Math.Min(y[i], curve(x[i]));
        }
    }

    public static Func<double, double> Line(double[] x, double[] y)
    {
        var line = default(LineFit);
        for (var i = 0; i < x.Length; i++)
        {
            line.Add(x[i], y[i]);
        }

        return position => line.At(position);
    }

    /// <summary>The local minima, or all the points where a smooth slope has too few.</summary>
    private static List<(double X, double Y)> Minima(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        List<(double X, double Y)> minima = [];
        for (var i = 1; i < y.Length - 1; i++)
        {
            if (y[i] <= y[i - 1] && y[i] <= y[i + 1])
            {
                minima.Add((x[i], y[i]));
            }
        }

        return minima.Count >= FewestMinima ? minima : [.. x.ToArray().Zip(y.ToArray())];
    }
}
