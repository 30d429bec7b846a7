using System.Runtime.CompilerServices;

namespace MsTools.Core.Steps;

/// <summary>The lower convex hull of the points: a band stretched under the spectrum.</summary>
[Step("ConvexHullBaseline", "Remove-SpectrumBaseline -Method ConvexHull")]
public sealed record ConvexHullBaseline : Baseline
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Estimate(Spectrum spectrum, Span<double> baseline)
    {
        var mz = spectrum.Mz.AsSpan();
        var intensity = spectrum.Intensity.AsSpan();
        List<double> x = [],
            y = [];
        for (var i = 0; i < mz.Length; i++)
        {
            while (x.Count > 1 && (x[^1] - x[^2]) * (intensity[i] - y[^2]) <= (y[^1] - y[^2]) * (mz[i] - x[^2]))
            {
                x.RemoveAt(x.Count - 1);
                y.RemoveAt(y.Count - 1);
            }

            x.Add(mz[i]);
            y.Add(intensity[i]);
        }

        // Rounding, or two points at one m/z, must not lift the line above a point.
        var line = Profile.Resample([.. x], [.. y], mz);
        for (var i = 0; i < line.Length; i++)
        {
            baseline[i] = Math.Min(line[i], intensity[i]);
        }
    }
}
