using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Takes the root or a logarithm of each intensity. What would be undefined or negative becomes zero; no point is
/// deleted.
/// </summary>
[Step("Transformation", "ConvertTo-TransformedSpectrum")]
public sealed record Transformation(TransformMethod Method = TransformMethod.Sqrt, double Offset = 0) : ISpectrumStep
{
    public double Offset { get; } = Require.InRange(Offset, double.MinValue, double.MaxValue);

    public Spectrum Apply(Spectrum spectrum)
    {
        var values = spectrum.NewIntensity();
        var floor = Method == TransformMethod.Sqrt ? 0 : 1;
        VectorMath.Raise(spectrum.Intensity.AsSpan(), Offset, floor, values);
        if (!spectrum.IsFlat() && !values.AsSpan().ContainsAnyExcept(floor))
        {
            throw new MsToolsException(
                $"No intensity is above {floor}, so -Method {Method} would leave only zeros. "
                    + "Transform before normalizing, or raise -Offset."
            );
        }

        if (Method == TransformMethod.Sqrt)
        {
            VectorMath.Sqrt(values);
        }
        else
        {
            Func<double, double> logarithm = Method switch
            {
                TransformMethod.Log2 => Math.Log2,
                TransformMethod.Log10 => Math.Log10,
                _ => Math.Log,
            };
            foreach (ref var value in values.AsSpan())
            {
                value = logarithm(value);
            }
        }

        return spectrum.Taking(values);
    }
}
