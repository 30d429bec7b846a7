using System.Runtime.CompilerServices;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Centres each point on the local median and divides by the local interquartile range (Satten et al. 2004).
/// </summary>
[Step("Standardization", "ConvertTo-StandardizedSpectrum")]
public sealed record Standardization(int HalfWindow = 500) : IFillsGaps
{
    /// <summary>Four times the weight of the widest window still fits in 64 bits.</summary>
    public const int WidestHalfWindow = 1_000_000;

    // A long spectrum goes in blocks, each ranked alone. That keeps the occupied ranks close together and in the cache.
    private const int ShortestBlock = 16_384;
    private const int HalfWindowsInBlock = 8;

    public int HalfWindow { get; } = Require.InRange(HalfWindow, 2, WidestHalfWindow);

    public Spectrum Apply(Spectrum spectrum)
    {
        Require.Profile(spectrum, "Standardizing");
        var intensity = spectrum.Intensity.AsSpan();
        var result = spectrum.NewIntensity();
        var block = Math.Max(ShortestBlock, HalfWindowsInBlock * HalfWindow);
        for (var start = 0; start < result.Length; start += block)
        {
            var end = Math.Min(result.Length, start + block);
            var from = Math.Max(0, start - HalfWindow + 1);
            Standardize(
                intensity[from..Math.Min(result.Length, end + HalfWindow - 1)],
                start - from,
                result.AsSpan(start..end)
            );
        }

        return spectrum.OwningIntensity(result);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Standardize(ReadOnlySpan<double> values, int first, Span<double> result)
    {
        using var window = new SlidingQuartiles(values, HalfWindow, first);
        for (var i = 0; i < result.Length; i++)
        {
            var (lower, median, upper) = window.Next();
            var standardized = (values[first + i] - median) / (upper - lower);
            // A flat stretch has no spread to divide by.
            result[i] = double.IsFinite(standardized) ? standardized : 0;
        }
    }
}
