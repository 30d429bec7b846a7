using System.Runtime.CompilerServices;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>Zeroes every point below a multiple of the noise level (Satten et al. 2004).</summary>
[Step("NoiseThreshold", "Remove-SpectrumNoise")]
public sealed record NoiseThreshold(double Sigma = 6, bool Soft = false) : ISpectrumStep
{
    public double Sigma { get; } = Require.InRange(Sigma, 0, 100);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spectrum Apply(Spectrum spectrum)
    {
        Require.Profile(spectrum, "Removing noise");
        var noise = NoiseLevel(spectrum.Intensity.AsSpan());
        var cutoff = Sigma * noise;
        var shrink = Soft ? cutoff : 0;
        var kept = spectrum.Intensity.ToArray();
        foreach (ref var value in kept.AsSpan())
        {
            value = value >= cutoff ? value - shrink : 0;
        }

        return spectrum.OwningIntensity(kept) with
        {
            Noise = noise,
        };
    }

    /// <summary>The root mean square of the negative values, which after standardizing are pure noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double NoiseLevel(ReadOnlySpan<double> intensity)
    {
        var squares = 0.0;
        var count = 0;
        foreach (var value in intensity)
        {
            if (value < 0)
            {
                squares += value * value;
                count++;
            }
        }

        if (count > 0)
        {
            return Math.Sqrt(squares / count);
        }

        // A flat spectrum standardizes to zeros, and truly has no noise.
        return intensity.ContainsAnyExcept(0.0)
            ? throw new MsToolsException(
                "It has no negative value, so its noise level cannot be measured. "
                    + "Put ConvertTo-StandardizedSpectrum before Remove-SpectrumNoise."
            )
            : 0;
    }
}
