using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>Finds the maxima that stand well above the valleys on both their sides (Reynès et al. 2008).</summary>
/// <param name="HalfWindow">
/// The slope is taken over this many points to each side, which is the slope of a moving mean.
/// </param>
/// <param name="SignalToNoise">The least valley depth, in local noise levels.</param>
/// <param name="ValleyDepth">The least valley depth in units of intensity, as in the paper.</param>
/// <param name="Tolerance">
/// Takes the slope over this mass accuracy, as in the paper, instead of over a count of points.
/// </param>
[Step("ValleyPeaks", "Find-SpectrumPeak")]
public sealed record ValleyPeaks(
    int? HalfWindow = null,
    double? SignalToNoise = null,
    double? ValleyDepth = null,
    MassTolerance? Tolerance = null
) : IPeakMethod
{
    // Depth runs from a trough of the noise to a crest, so pure noise reaches 5 levels often and 6 seldom.
    private const double UsualSignalToNoise = 6;
    private const double UsualPeakWidthsOnAxis = 2000;
    private const double WindowInPeakWidths = 0.3;

    public int? HalfWindow { get; } = Require.InRange(HalfWindow, 0, Window.Longest);

    public double? SignalToNoise { get; } = Require.InRange(SignalToNoise, 0, 1e6);

    public double? ValleyDepth { get; } = Require.InRange(ValleyDepth, 0, double.MaxValue);

    public MassTolerance? Tolerance { get; } =
        Tolerance is null || HalfWindow is null
            ? Tolerance
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-HalfWindow and -Tolerance set the same thing. Leave one of them out."
            );

    public bool HasThreshold() => (SignalToNoise ?? ValleyDepth) is not null;

    public Spectrum Apply(Spectrum spectrum)
    {
        if (spectrum.IsCentroided)
        {
            return PeakSearch.OfPeakList(spectrum, this != new ValleyPeaks());
        }

        if (spectrum.PointCount < 3)
        {
            return PeakSearch.Found(spectrum, [], 0);
        }

        var intensity = spectrum.Intensity.AsSpan();
        var width = PeakWidth.Of(intensity);
        var removed = LocalNoise.Removed(spectrum);
        var own = LocalNoise.Of(intensity, width);
        var halfWindow = Window.Fitting(spectrum, HalfWindow)
            ?? ChosenValues.Note(
                nameof(HalfWindow),
                removed is null ? UsualHalfWindow(width, own, intensity.Length) : 0
            );
        using var curve = new Scratch(intensity.Length);
        Average(spectrum, halfWindow, curve.Span);

        var noise =
            removed is { } level ? LocalNoise.Constant(level)
            : halfWindow == 0 && Tolerance is null ? own
            : LocalNoise.Of(curve.Span, width);
        var depth = new LeastDepth(
            noise,
            SignalToNoise
                ?? ChosenValues.Note(
                    nameof(SignalToNoise),
                    ValleyDepth is null ? UsualDepth(intensity.Length / width) : 0
                ),
            ValleyDepth ?? 0
        );
        var hills = Hills.Find(
            curve.Span,
            depth,
            zeroIsDeep: removed is not null && SignalToNoise is null && ValleyDepth is null
        );

        // A flank that wavers about the cutoff of denoising falls apart into islands, which are no peaks of their own.
        hills = removed is null
            ? Hills.Joined(hills, curve.Span, depth, closest: depth.NoiseLevels > 0 ? width / 3 : 0)
            : Hills.Apart(hills, curve.Span, width);
        return PeakSearch.Found(spectrum, Measure(spectrum, curve.Span, hills, halfWindow, noise), own.Typical);
    }

    /// <summary>
    /// The least depth in noise levels. The chance that noise swings by d falls as exp(-d² / 8), and this lets it fall
    /// as fast as the room for false peaks grows with the length of the axis.
    /// </summary>
    private static double UsualDepth(double peakWidthsOnAxis) =>
        Math.Sqrt(
            UsualSignalToNoise * UsualSignalToNoise
                + 8 * Math.Log(Math.Max(1, peakWidthsOnAxis / UsualPeakWidthsOnAxis))
        );

    // Averaging a spectrum that is smooth already would only melt its close peaks together.
    private static int UsualHalfWindow(double width, LocalNoise noise, int pointCount) =>
        noise.Smoothness > 0
            ? PeakWidth.HalfWindow(
                Math.Floor(WindowInPeakWidths * width / Math.Max(1, noise.Smoothness * noise.Smoothness)),
                pointCount,
                least: 0
            )
            : 0;

    private void Average(Spectrum spectrum, int halfWindow, Span<double> curve)
    {
        var mz = spectrum.Mz.AsSpan();
        var intensity = spectrum.Intensity.AsSpan();
        if (Tolerance is null)
        {
            MovingWindow.Mean(intensity, halfWindow, curve);
            return;
        }

        for (int i = 0, first = 0, end = 0; i < mz.Length; i++)
        {
            var reach = Tolerance.At(mz[i]) / 2;
            while (first < i && mz[first] < mz[i] - reach)
            {
                first++;
            }

            while (end < mz.Length && mz[end] <= mz[i] + reach)
            {
                end++;
            }

            // Summing differences keeps a flat stretch exactly flat, although the windows differ in length.
            var excess = 0.0;
            foreach (var value in intensity[first..end])
            {
                excess += value - intensity[i];
            }

            curve[i] = intensity[i] + excess / (end - first);
        }
    }

    private static List<Peak> Measure(
        Spectrum spectrum,
        ReadOnlySpan<double> curve,
        List<Hill> hills,
        int halfWindow,
        LocalNoise noise
    )
    {
        List<Peak> peaks = new(hills.Count);
        foreach (var hill in hills)
        {
            var (lower, top, upper) = hill;
            var apex = Hills.MiddleIfRagged(curve, hill)
                ?? Apex(
                    spectrum.Intensity.AsSpan(),
                    Math.Max(lower + 1, top - halfWindow),
                    Math.Min(upper - 1, top + halfWindow)
                );
            peaks.Add(
                PeakSearch.Measure(
                    spectrum,
                    lower,
                    apex,
                    upper,
                    curve[top] - Math.Max(curve[lower], curve[upper]),
                    noise.At(top)
                )
            );
        }

        return peaks;
    }

    /// <summary>The highest point of a stretch, or the middle of its flat top where the detector clipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Apex(ReadOnlySpan<double> intensity, int first, int last)
    {
        var start = first + TensorPrimitives.IndexOfMax(intensity[first..(last + 1)]);
        var length = intensity[start..(last + 1)].IndexOfAnyExcept(intensity[start]);
        return start + ((length < 0 ? last + 1 - start : length) - 1) / 2;
    }
}
