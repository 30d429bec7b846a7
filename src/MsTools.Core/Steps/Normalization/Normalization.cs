using System.Numerics.Tensors;
using MsTools.Core.Numerics;

namespace MsTools.Core.Steps;

/// <summary>Scales each spectrum by a measure of its own, taken between two masses if they are given.</summary>
[Step("Normalization", "ConvertTo-NormalizedSpectrum")]
public sealed record Normalization(
    NormalizationMethod Method = NormalizationMethod.Tic,
    double? Minimum = null,
    double? Maximum = null
) : IFillsGaps
{
    private readonly MassRange range = MassLimits.Of(Minimum, Maximum);

    public NormalizationMethod Method { get; } =
        Method
            is NormalizationMethod.Auc
                or NormalizationMethod.Pqn
                or NormalizationMethod.SetZScore
                or NormalizationMethod.SetMinMax
            ? throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"{Method} is a step of its own. Use ConvertTo-NormalizedSpectrum -Method {Method}."
            )
            : Method;

    public Spectrum Apply(Spectrum spectrum)
    {
        if (spectrum.PointCount == 0)
        {
            return spectrum;
        }

        var inside = MassLimits.Inside(spectrum, range);
        var values = spectrum.Intensity.AsSpan()[inside];
        if (Method is NormalizationMethod.ZScore or NormalizationMethod.MinMax && spectrum.IsFlat())
        {
            return spectrum.Taking(new double[spectrum.PointCount]);
        }

        // The gaps of a peak list are no area, so its ion current is the sum of its peaks.
        var (scale, offset) =
            Method == NormalizationMethod.Tic && !spectrum.IsCentroided
                ? (Profile.Area(spectrum.Mz.AsSpan()[inside], values), 0)
                : ScaleOf(values, Method);
        return Divide(spectrum, scale, Method, offset);
    }

    /// <summary>What a method subtracts from separate values, and what it then divides them by.</summary>
    internal static (double Scale, double Offset) ScaleOf(ReadOnlySpan<double> values, NormalizationMethod method) =>
        method switch
        {
            NormalizationMethod.Median => (OrderStatistics.Median(values), 0),
            NormalizationMethod.Maximum => (TensorPrimitives.Max(values), 0),
            NormalizationMethod.MinMax => (
                TensorPrimitives.Max(values) - TensorPrimitives.Min(values),
                TensorPrimitives.Min(values)
            ),
            NormalizationMethod.ZScore => (Moments.Of(values).StandardDeviation, Moments.Of(values).Mean),
            _ => (TensorPrimitives.Sum(values), 0),
        };

    /// <summary>A spectrum of zeros stays as it is. Any other must have a positive scale.</summary>
    internal static Spectrum Divide(Spectrum spectrum, double scale, NormalizationMethod method, double offset = 0)
    {
        if (scale > 0)
        {
            return spectrum.Rescaled(scale, offset);
        }

        return spectrum.Intensity.AsSpan().ContainsAnyExcept(0.0) ? throw CannotDivide(scale, method) : spectrum;
    }

    internal static MsToolsException CannotDivide(double scale, NormalizationMethod method) =>
        new(
            $"-Method {method} would divide it by {DisplayText.Of(scale)}. "
                + "Normalize before the step that makes intensities zero or negative, or choose another -Method."
        );

    /// <summary>The count and mean of some values, and their sum of squares about that mean.</summary>
    internal readonly record struct Moments(double Count, double Mean, double Squares)
    {
        /// <summary>That of a sample, with n - 1.</summary>
        public double StandardDeviation => Count > 1 ? Math.Sqrt(Squares / (Count - 1)) : 0;

        public static Moments Of(ReadOnlySpan<double> values)
        {
            var mean = values.IsEmpty ? 0 : TensorPrimitives.Sum(values) / values.Length;
            using var centred = new Scratch(values.Length);
            TensorPrimitives.Subtract(values, mean, centred.Span);
            return new(values.Length, mean, TensorPrimitives.SumOfSquares<double>(centred.Span));
        }

        public Moments With(Moments other)
        {
            var share = other.Count / Math.Max(1, Count + other.Count);
            var gap = other.Mean - Mean;
            return new(Count + other.Count, Mean + gap * share, Squares + other.Squares + gap * gap * Count * share);
        }
    }
}
