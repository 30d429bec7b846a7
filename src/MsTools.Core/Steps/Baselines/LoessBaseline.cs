using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// The lowest level of each segment of the logarithmic m/z axis: the interpolating form of PROcess's bslnoff.
/// </summary>
/// <param name="Quantile">Above 0, each point is instead capped at this quantile of its segment.</param>
[Step("InterpolationBaseline", "Remove-SpectrumBaseline -Method Interpolation")]
public sealed record InterpolationBaseline(int? Segment = null, double Quantile = 0) : Baseline
{
    private const int MostUsualSegments = 200;

    public int? Segment { get; } = Require.InRange(Segment, 1, Window.Longest);

    public double Quantile { get; } = Require.InRange(Quantile, 0, 1);

    protected override void Estimate(Spectrum spectrum, Span<double> baseline) => Floor(spectrum, baseline);

    internal void Floor(Spectrum spectrum, Span<double> floor)
    {
        var mz = spectrum.Mz.AsSpan();
        var intensity = spectrum.Intensity.AsSpan();
        var segments = Segment
            ?? (int)Math.Clamp(mz.Length / (4 * ReachInPeakWidths * PeakWidth.Of(intensity)), 1, MostUsualSegments);
        var shift = Math.Abs(mz[0]) + 0.5;
        var (first, last) = (Math.Log10(mz[0] + shift), Math.Log10(mz[^1] + shift));
        for (int segment = 1, start = 0; start < mz.Length; segment++)
        {
            var edge = Math.Pow(10, first + (last - first) * segment / segments) - shift;
            var end =
                segment == segments ? mz.Length : Math.Max(start, Profile.FirstAtOrAbove(mz, Math.BitIncrement(edge)));
            TensorPrimitives.Min(
                intensity[start..end],
                OrderStatistics.Quantile(intensity[start..end], Quantile),
                floor[start..end]
            );
            start = end;
        }
    }
}

/// <summary>
/// Local regression through the lowest level of each segment: PROcess's bslnoff, as KD3 uses it (Li et al. 2005).
/// </summary>
/// <param name="Bandwidth">The share of the points in each local fit.</param>
[Step("LoessBaseline", "Remove-SpectrumBaseline -Method Loess")]
public sealed record LoessBaseline(int? Segment = null, double Quantile = 0, double? Bandwidth = null) : Baseline
{
    private const int FewestNeighbours = 4;

    private readonly InterpolationBaseline floor = new(Segment, Quantile);

    public double? Bandwidth { get; } = Require.InRange(Bandwidth, 0, 1);

    protected override void Estimate(Spectrum spectrum, Span<double> baseline)
    {
        var mz = spectrum.Mz.AsSpan();
        using var levels = new Scratch(mz.Length);
        floor.Floor(spectrum, levels.Span);
        var wanted = Bandwidth * mz.Length ?? 8 * ReachInPeakWidths * PeakWidth.Of(spectrum.Intensity.AsSpan());
        var neighbours = Math.Min(mz.Length, Math.Max(FewestNeighbours, (int)(wanted + 1e-5)));
        new SlidingLoess(mz, levels.Span, neighbours).Fit(baseline);
    }
}
