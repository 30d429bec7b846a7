using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>How steps hand back new intensities.</summary>
internal static class StepResults
{
    /// <summary>An array for the new intensities, which the step must fill completely.</summary>
    public static double[] NewIntensity(this Spectrum spectrum) => SpareArrays.Take(spectrum.PointCount);

    /// <summary>Takes the array as the intensities, unless the arithmetic overflowed.</summary>
    public static Spectrum Taking(this Spectrum spectrum, double[] intensity) =>
        VectorMath.AreFinite(intensity)
            ? spectrum.OwningIntensity(intensity)
            : throw new MsToolsException(
                "Its intensities are too large or too small to compute with. Check that the file was read rightly."
            );

    /// <summary>
    /// Subtracts an offset and divides by a positive scale, which leaves a measured noise level valid.
    /// </summary>
    public static Spectrum Rescaled(this Spectrum spectrum, double scale, double offset = 0)
    {
        var scaled = spectrum.NewIntensity();
        VectorMath.Rescale(spectrum.Intensity.AsSpan(), offset, double.IsFinite(scale) ? scale : double.NaN, scaled);
        return spectrum.Taking(scaled) with { Noise = spectrum.Noise / scale };
    }

    /// <summary>The profile with the zeros that an exporter has left out, if any.</summary>
    public static Spectrum WithZeros(this Spectrum spectrum, int margin = 0) =>
        !spectrum.IsCentroided && OmittedZeros.AreIn(spectrum.Mz, spectrum.Intensity)
            ? spectrum.WithPoints(OmittedZeros.Restore(spectrum.Mz, spectrum.Intensity, margin))
            : spectrum;

    /// <summary>Whether all intensities are the same, or there are none.</summary>
    public static bool IsFlat(this Spectrum spectrum) =>
        spectrum.PointCount == 0 || !spectrum.Intensity.AsSpan().ContainsAnyExcept(spectrum.Intensity[0]);
}
