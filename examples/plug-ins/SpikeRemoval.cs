#nullable enable
using System;
using MsTools;

namespace MyLab;

/// <summary>Removes electronic spikes: single points far above both their neighbours. A real peak is several points wide.</summary>
/// <remarks>The public properties are the parameters, and all that a recipe saves.</remarks>
public sealed class SpikeRemoval : ISpectrumStep
{
    /// <summary>How many times the higher neighbour a point must be to count as a spike.</summary>
    public double Factor { get; init; } = 3;

    // All cores call this at once, so it must not write to the step.
    public Spectrum Apply(Spectrum spectrum)
    {
        if (spectrum.IsCentroided)
        {
            throw new MsToolsException("Removing spikes needs a profile, and this is a peak list. Leave the step out.");
        }

        var raw = spectrum.Intensity;
        var clean = raw.ToArray();
        for (var i = 1; i < clean.Length - 1; i++)
        {
            if (raw[i] > Factor * Math.Max(raw[i - 1], raw[i + 1]))
            {
                clean[i] = (raw[i - 1] + raw[i + 1]) / 2;
            }
        }

        return spectrum.WithIntensity(clean);
    }
}
