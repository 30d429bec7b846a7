using System.Numerics.Tensors;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Rounds intensities to levels whose distance differs from one range of intensity to the next (Gullo et al., MaSDA).
/// </summary>
/// <param name="Step">The distance of the levels in each range, from the lowest range up.</param>
/// <param name="Boundary">The ascending intensities at which one range ends and the next begins.</param>
[Step("Quantization", "ConvertTo-QuantizedSpectrum")]
public sealed record Quantization(ValueList<double> Step, ValueList<double>? Boundary = null) : ISpectrumStep
{
    public ValueList<double> Step { get; } =
        Step.Count == (Boundary?.Count ?? 0) + 1 && Step.All(step => step > 0 && double.IsFinite(step))
            ? Step
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-Step needs one positive value for each range, which is one more than -Boundary has. "
                    + "An example: -Step 50, 2000 -Boundary 15000."
            );

    public ValueList<double>? Boundary { get; } =
        Boundary is null || (Boundary.All(double.IsFinite) && Boundary.SequenceEqual(Boundary.Distinct().Order()))
            ? Boundary
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-Boundary is {Boundary}. Give different numbers in ascending order."
            );

    public Spectrum Apply(Spectrum spectrum)
    {
        var boundaries = (Boundary ?? []).AsSpan();
        var values = spectrum.Intensity.ToArray();
        foreach (ref var value in values.AsSpan())
        {
            var range = Profile.FirstAtOrAbove(boundaries, Math.BitIncrement(value));
            var start = range == 0 ? 0 : boundaries[range - 1];
            var level = start + Step[range] * Math.Round((value - start) / Step[range], MidpointRounding.AwayFromZero);
            value = range < boundaries.Length ? Math.Min(level, boundaries[range]) : level;
        }

        return spectrum.Taking(values);
    }
}

/// <summary>Rounds intensities to levels that are even in the square root, as the noise of counting ions is.</summary>
[Step("LevelQuantization", "ConvertTo-QuantizedSpectrum")]
public sealed record LevelQuantization(int Level = LevelQuantization.UsualLevels) : ISpectrumStep
{
    public const int UsualLevels = 64;

    public int Level { get; } = Require.InRange(Level, 2, 1 << 24);

    public Spectrum Apply(Spectrum spectrum)
    {
        if (spectrum.IsFlat())
        {
            return spectrum;
        }

        var values = spectrum.Intensity.ToArray();
        var lowest = TensorPrimitives.Min<double>(values);
        var span = TensorPrimitives.Max<double>(values) - lowest;
        foreach (ref var value in values.AsSpan())
        {
            var root = Math.Round(Math.Sqrt((value - lowest) / span) * (Level - 1)) / (Level - 1);
            value = lowest + span * root * root;
        }

        return spectrum.Taking(values);
    }
}
