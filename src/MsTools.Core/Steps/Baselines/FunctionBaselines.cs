using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>A straight line through the local minima (Gullo et al., MaSDA).</summary>
[Step("LinearBaseline", "Remove-SpectrumBaseline -Method Linear")]
public sealed record LinearBaseline : Baseline
{
    protected override void Estimate(Spectrum spectrum, Span<double> baseline) =>
        MinimaFit.Fill(spectrum.Mz.AsSpan(), spectrum.Intensity.AsSpan(), MinimaFit.Line, baseline);
}

/// <summary>
/// The curve a + b ln(m/z) through the local minima. An axis that starts below 1 is shifted to start there.
/// </summary>
[Step("LogarithmicBaseline", "Remove-SpectrumBaseline -Method Logarithmic")]
public sealed record LogarithmicBaseline : Baseline
{
    protected override void Estimate(Spectrum spectrum, Span<double> baseline)
    {
        var shift = Math.Max(0, 1 - spectrum.Mz[0]);
        var logarithms = Array.ConvertAll(spectrum.Mz.ToArray(), mz => Math.Log(mz + shift));
        MinimaFit.Fill(logarithms, spectrum.Intensity.AsSpan(), MinimaFit.Line, baseline);
    }
}

/// <summary>The decay a + b exp(-c m/z) through the local minima.</summary>
[Step("ExponentialBaseline", "Remove-SpectrumBaseline -Method Exponential")]
public sealed record ExponentialBaseline : Baseline
{
    // The decay over the stretch of the minima lies between nearly straight and nearly a step.
    private const double SlowestDecay = 0.01,
        FastestDecay = 100;
    private const int SearchSteps = 24;

    protected override void Estimate(Spectrum spectrum, Span<double> baseline) =>
        MinimaFit.Fill(
            spectrum.Mz.AsSpan(),
            spectrum.Intensity.AsSpan(),
            (x, y) => Decay(x, y, spectrum.Mz[0]),
            baseline
        );

    // For a given rate the fit is a straight line, so only the rate is searched, by golden sections.
    private static Func<double, double> Decay(double[] x, double[] y, double origin)
    {
        (Func<double, double> Curve, double Error) Fit(double logDecay)
        {
            var rate = x[^1] > origin ? Math.Exp(logDecay) / (x[^1] - origin) : 0;
            var decayed = Array.ConvertAll(x, mz => Math.Exp(-rate * (mz - origin)));
            var line = default(LineFit);
            for (var i = 0; i < x.Length; i++)
            {
                line.Add(decayed[i], y[i]);
            }

            var error = 0.0;
            for (var i = 0; i < x.Length; i++)
            {
                var residual = y[i] - line.At(decayed[i]);
                error += residual * residual;
            }

            return (mz => line.At(Math.Exp(-rate * (mz - origin))), error);
        }

        var (far, near) = (Math.Log(SlowestDecay), Math.Log(FastestDecay));
        var golden = (Math.Sqrt(5) - 1) / 2;
        var inner = double.Lerp(far, near, golden);
        var best = Fit(inner);
        for (var step = 0; step < SearchSteps; step++)
        {
            var probe = double.Lerp(near, far, golden);
            var tried = Fit(probe);
            if (tried.Error < best.Error)
            {
                near = inner;
                inner = probe;
                best = tried;
            }
            else
            {
                far = near;
                near = probe;
            }
        }

        return best.Curve;
    }
}

/// <summary>
/// A straight line through the local minima of each of several equally wide segments of the m/z axis.
/// </summary>
[Step("PiecewiseLinearBaseline", "Remove-SpectrumBaseline -Method PiecewiseLinear")]
public sealed record PiecewiseLinearBaseline(int? Segment = null) : Baseline
{
    public int? Segment { get; } = Require.InRange(Segment, 1, Window.Longest);

    protected override void Estimate(Spectrum spectrum, Span<double> baseline)
    {
        var mz = spectrum.Mz.AsSpan();
        var intensity = spectrum.Intensity.AsSpan();
        var segments = Segment ?? Math.Max(1, (int)(mz.Length / (16 * ReachInPeakWidths * PeakWidth.Of(intensity))));
        for (int segment = 1, start = 0; start < mz.Length; segment++)
        {
            var end =
                segment == segments
                    ? mz.Length
                    : Profile.FirstAtOrAbove(mz, mz[0] + (mz[^1] - mz[0]) * segment / segments);
            if (end > start)
            {
                MinimaFit.Fill(mz[start..end], intensity[start..end], MinimaFit.Line, baseline[start..end]);
                start = end;
            }
        }
    }
}
