using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>Replaces each point by the mean of its window.</summary>
/// <param name="Weighted">Whether the weight halves with each point from the centre.</param>
[Step("MovingAverage", "ConvertTo-SmoothedSpectrum -Method MovingAverage")]
public sealed record MovingAverage(int? HalfWindow = null, bool Weighted = false) : IFillsGaps
{
    private const double WindowInPeakWidths = 0.25;

    public int? HalfWindow { get; } = Require.InRange(HalfWindow, 1, Window.Longest);

    public Spectrum Apply(Spectrum spectrum)
    {
        Require.Profile(spectrum, "Smoothing");
        var half = Window.Half(spectrum, HalfWindow, WindowInPeakWidths);
        if (spectrum.IsFlat())
        {
            return spectrum;
        }

        double[] weights =
        [
            .. Enumerable.Range(-half, 2 * half + 1).Select(offset => Weighted ? Math.ScaleB(1, -Math.Abs(offset)) : 1),
        ];
        var total = weights.Sum();
        var smooth = spectrum.NewIntensity();
        MovingWindow.Convolve(spectrum.Intensity.AsSpan(), Array.ConvertAll(weights, weight => weight / total), smooth);
        MovingWindow.RepeatEnds(smooth, half);
        return spectrum.Taking(smooth);
    }
}
