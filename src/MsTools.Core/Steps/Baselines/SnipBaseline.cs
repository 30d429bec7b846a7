using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Clips each point to the mean of the two that lie k points away, for each k up to the iterations (Ryan et al. 1988).
/// </summary>
/// <param name="Increasing">Whether k runs upwards. Downwards gives a smoother baseline.</param>
[Step("SnipBaseline", "Remove-SpectrumBaseline")]
public sealed record SnipBaseline(int? Iteration = null, bool Increasing = false) : Baseline, IRevisedSpectrumStep
{
    private const int MostUsualPasses = 200;

    public int? Iteration { get; } = Require.InRange(Iteration, 1, Window.Longest);

    private int MostPasses { get; init; } = Window.Longest;

    /// <summary>
    /// The usual reach grows with the points on a peak, and the time would grow with their square. So a finely sampled
    /// spectrum gets only every second or third k, which is what a coarser one would get.
    /// </summary>
    Spectrum IRevisedSpectrumStep.ApplyRevised(Spectrum spectrum) =>
        (Iteration is null ? this with { MostPasses = MostUsualPasses } : this).Apply(spectrum.WithZeros());

    protected override void Estimate(Spectrum spectrum, Span<double> baseline)
    {
        var count = baseline.Length;
        var reach = Math.Min(
            Iteration
                ?? ChosenValues.Note(
                    nameof(Iteration),
                    PeakWidth.HalfWindow(spectrum.Intensity.AsSpan(), ReachInPeakWidths)
                ),
            (count - 1) / 2
        );

        var stride = Math.Max(1, (reach + MostPasses - 1) / MostPasses);
        var passes = (reach + stride - 1) / stride;
        var distances = new int[passes];
        for (var pass = 0; pass < passes; pass++)
        {
            distances[pass] = reach - stride * (Increasing ? passes - 1 - pass : pass);
        }

        PeakClipping.Run(spectrum.Intensity.AsSpan(), distances, baseline);
    }
}
