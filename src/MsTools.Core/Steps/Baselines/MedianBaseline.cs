using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// The running median, with Tukey's rule at the ends. It runs through the noise, and so leaves negative values.
/// </summary>
[Step("MedianBaseline", "Remove-SpectrumBaseline -Method Median")]
public sealed record MedianBaseline(int? HalfWindow = null) : Baseline
{
    public int? HalfWindow { get; } = Require.InRange(HalfWindow, 1, Window.Longest);

    protected override void Estimate(Spectrum spectrum, Span<double> baseline)
    {
        // Peaks may fill at most half of the window, or they lift its median.
        var half = Window.Half(spectrum, HalfWindow, 3 * ReachInPeakWidths);
        using var scratch = Scratch.CopyOf(spectrum.Intensity.AsSpan());
        var medians = scratch.Span;
        MovingWindow.Median(spectrum.Intensity.AsSpan(), half, medians);
        medians.CopyTo(baseline);
        if (half == 0)
        {
            return;
        }

        for (var i = 1; i < half; i++)
        {
            baseline[i] = OrderStatistics.Median(medians[..(2 * i + 1)]);
            baseline[^(i + 1)] = OrderStatistics.Median(medians[^(2 * i + 1)..]);
        }

        baseline[0] = OrderStatistics.Median([medians[0], baseline[1], 3 * baseline[1] - 2 * baseline[2]]);
        baseline[^1] = OrderStatistics.Median([medians[^1], baseline[^2], 3 * baseline[^2] - 2 * baseline[^3]]);
    }
}
