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
        Transform(spectrum.Intensity.AsSpan(), Method, Offset, values);
        if (!spectrum.IsFlat() && !values.AsSpan().ContainsAnyExcept(0.0))
        {
            throw new MsToolsException(
                $"No intensity is above {FloorOf(Method)}, so -Method {Method} would leave only zeros. "
                    + "Transform before normalizing, or raise -Offset."
            );
        }

        return spectrum.Taking(values);
    }

    /// <summary>The value that becomes zero, as do all below it.</summary>
    internal static int FloorOf(TransformMethod method) => method == TransformMethod.Sqrt ? 0 : 1;

    internal static void Transform(
        ReadOnlySpan<double> values,
        TransformMethod method,
        double offset,
        Span<double> result
    )
    {
        if (method == TransformMethod.Sqrt)
        {
            VectorMath.Sqrt(values, offset, result);
            return;
        }

        VectorMath.Raise(values, offset, FloorOf(method), result);
        Func<double, double> logarithm = method switch
        {
            TransformMethod.Log2 => Math.Log2,
            TransformMethod.Log10 => Math.Log10,
            _ => Math.Log,
        };
        foreach (ref var value in result)
        {
            value = logarithm(value);
        }
    }
}
