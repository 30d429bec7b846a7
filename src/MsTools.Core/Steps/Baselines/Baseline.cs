using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>A step that estimates a baseline and subtracts it.</summary>
public abstract record Baseline : IFillsGaps
{
    /// <summary>
    /// How far a baseline looks to each side, in typical peak widths. A peak ends about one width from its apex, and
    /// those at the heavy end are up to three times wider than the typical one.
    /// </summary>
    protected const double ReachInPeakWidths = 3;

    public Spectrum Apply(Spectrum spectrum)
    {
        Require.Profile(spectrum, "Removing a baseline");
        if (spectrum.PointCount == 0)
        {
            return spectrum;
        }

        var values = spectrum.NewIntensity();
        Estimate(spectrum, values);
        if (spectrum.IsFlat())
        {
            // A fitted baseline would leave its rounding errors, which normalizing then blows up.
            return spectrum.Taking(new double[values.Length]);
        }

        VectorMath.Subtract(spectrum.Intensity.AsSpan(), values, values);
        return spectrum.Taking(values);
    }

    /// <summary>Writes the baseline at each point, of which there is at least one.</summary>
    protected abstract void Estimate(Spectrum spectrum, Span<double> baseline);
}
