using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Discovery;

/// <summary>The derivative time series segment approximation of MaSDA (Gullo et al.).</summary>
public static class Dsa
{
    public const double UsualSigma = 1;

    // Derivatives that spread less than this share of the intensities differ only by rounding, as on a straight line.
    private const double Rounding = 1e-14;

    /// <param name="sigma">
    /// How far a derivative may lie from its segment's mean, in standard deviations of all the derivatives.
    /// </param>
    public static SegmentedSpectrum Segment(Spectrum spectrum, double sigma = UsualSigma)
    {
        try
        {
            Require.Profile(spectrum, "Segmenting");
            if (spectrum.PointCount < 2)
            {
                throw new MsToolsException("It has fewer than two points, and so no slope. Leave it out.");
            }
        }
        catch (MsToolsException fault)
        {
            throw fault.About(spectrum.Name);
        }

        using var slopes = new Scratch(spectrum.PointCount);
        Differentiate(spectrum.Intensity.AsSpan(), slopes.Span);
        return new(spectrum, Cut(spectrum.Mz.AsSpan(), spectrum.Intensity.AsSpan(), slopes.Span, sigma), sigma);
    }

    /// <summary>
    /// One series for several of unequal length: their slopes are averaged at each mass of the mean spectrum, and cut
    /// into segments again. What most members share stays, and what few have falls below the threshold.
    /// </summary>
    public static ValueList<SpectrumSegment> Summarize(
        IReadOnlyList<SegmentedSpectrum> members,
        Series mz,
        Series meanIntensity
    )
    {
        var slopes = new double[mz.Length];
        foreach (var member in members)
        {
            var point = 0;
            foreach (var segment in member.Segments)
            {
                for (
                    var slope = Math.Tan(segment.Angle) / members.Count;
                    point < mz.Length && mz[point] <= segment.UpperMz;
                    point++
                )
                {
                    slopes[point] += slope;
                }
            }
        }

        return Cut(mz.AsSpan(), meanIntensity.AsSpan(), slopes, members[0].Sigma);
    }

    /// <summary>Central differences for each step of the index, in standard deviations of them all.</summary>
    private static void Differentiate(ReadOnlySpan<double> intensity, Span<double> slopes)
    {
        // Working in shares of the largest intensity keeps the squares finite.
        using var values = new Scratch(intensity.Length);
        var largest = Math.Abs(TensorPrimitives.MaxMagnitude(intensity));
        TensorPrimitives.Divide(intensity, largest > 0 ? largest : 1, values.Span);
        TensorPrimitives.Subtract(values.Span[2..], values.Span[..^2], slopes[1..^1]);
        TensorPrimitives.Divide(slopes[1..^1], 2, slopes[1..^1]);
        slopes[0] = values.Span[1] - values.Span[0];
        slopes[^1] = values.Span[^1] - values.Span[^2];

        var spread = TensorPrimitives.StdDev<double>(slopes);
        var unit =
            spread > Rounding ? spread
            : Math.Abs(slopes[0]) > Rounding ? Math.Abs(slopes[0])
            : double.PositiveInfinity;
        TensorPrimitives.Divide(slopes, unit, slopes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ValueList<SpectrumSegment> Cut(
        ReadOnlySpan<double> mz,
        ReadOnlySpan<double> intensity,
        ReadOnlySpan<double> slopes,
        double sigma
    )
    {
        List<SpectrumSegment> segments = [];
        for (int first = 0, end; first < slopes.Length; first = end)
        {
            var sum = slopes[first];
            for (
                end = first + 1;
                end < slopes.Length && Math.Abs(slopes[end] * (end - first) - sum) <= sigma * (end - first);
                end++
            )
            {
                sum += slopes[end];
            }

            var before = Math.Max(0, first - 1);
            segments.Add(
                new()
                {
                    LowerMz = mz[before],
                    UpperMz = mz[end - 1],
                    Angle = Math.Atan(sum / (end - first)),
                    PointCount = end - first,
                    StartIntensity = intensity[before],
                    EndIntensity = intensity[end - 1],
                }
            );
        }

        return [.. segments];
    }
}
