using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>The running maximum of the running minimum: the morphological opening.</summary>
[Step("TopHatBaseline", "Remove-SpectrumBaseline -Method TopHat")]
public sealed record TopHatBaseline(int? HalfWindow = null) : Baseline
{
    public int? HalfWindow { get; } = Require.InRange(HalfWindow, 1, Window.Longest);

    protected override void Estimate(Spectrum spectrum, Span<double> baseline)
    {
        var half = Window.Half(spectrum, HalfWindow, ReachInPeakWidths);
        TensorPrimitives.Negate(spectrum.Intensity.AsSpan(), baseline);
        MovingWindow.Maximum(baseline, half, baseline);
        TensorPrimitives.Negate<double>(baseline, baseline);
        MovingWindow.Maximum(baseline, half, baseline);
    }
}
