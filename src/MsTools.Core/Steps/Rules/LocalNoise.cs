using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Steps;

/// <summary>
/// The standard deviation of a spectrum's noise along its axis, whatever its baseline and whether or not it was
/// smoothed. Saved models rely on this rule: a better one must be a new class, used by a new version of each step.
/// </summary>
public sealed class LocalNoise
{
    private const int FewestPoints = 32;
    private const int ShortestStretch = 128;
    private const int LagsInStretch = 64;
    private const int MostStretches = 32;
    private const int SamplesInStretch = 192;
    private const double QuietShare = 0.25;

    // However narrow the peaks, smoothing spans five points, and so ties each point to its neighbours.
    private const int ShortestLag = 2;

    // The fourth and the sixth difference. Peaks are too smooth to show much in them, even where they crowd.
    private static readonly double[] Wave = OfUnitGain(1, -4, 6, -4, 1),
        Ripple = OfUnitGain(1, -6, 15, -20, 15, -6, 1);

    private readonly double[] levels;
    private readonly double stretch;

    private LocalNoise(double[] levels, double stretch, double smoothness)
    {
        this.levels = levels;
        this.stretch = stretch;
        Smoothness = smoothness;
    }

    /// <summary>
    /// By what factor the scatter between neighbouring points falls short of the noise: about 1, unless it was
    /// smoothed.
    /// </summary>
    public double Smoothness { get; }

    /// <summary>The median level over the axis.</summary>
    public double Typical => OrderStatistics.Median(levels);

    public static LocalNoise Constant(double level) => new([level], 1, 0);

    /// <summary>
    /// The noise that denoising measured before it zeroed it, or null if the spectrum still has its noise.
    /// </summary>
    public static double? Removed(Spectrum spectrum) =>
        spectrum.Noise is { } noise && IsLargelyZero(spectrum) ? noise : null;

    internal static bool IsLargelyZero(Spectrum spectrum) =>
        VectorMath.CountZeros(spectrum.Intensity.AsSpan()) > spectrum.PointCount / 3;

    /// <param name="peakWidth">In points, as <see cref="PeakWidth"/> gives it.</param>
    public static LocalNoise Of(ReadOnlySpan<double> intensity, double peakWidth)
    {
        if (intensity.Length < FewestPoints)
        {
            return Constant(0);
        }

        var lag = Math.Clamp((int)Math.Round(peakWidth / 2), ShortestLag, intensity.Length / 8);
        var count = Math.Clamp(intensity.Length / Math.Max(ShortestStretch, LagsInStretch * lag), 1, MostStretches);
        var wide = new double[count];
        var fine = new double[count];
        for (long i = 0; i < count; i++)
        {
            var stretch = intensity[(int)(i * intensity.Length / count)..(int)((i + 1) * intensity.Length / count)];
            wide[i] = Scatter(stretch, lag, Wave);
            fine[i] = Scatter(stretch, 1, Ripple);
        }

        // Scatter over half a peak width sees correlated noise, and some of the peaks too. Scatter between
        // neighbours does neither. The quiet stretches tell by how much the second falls short of the first.
        double[] ratios = [.. wide.Zip(fine).Where(pair => pair.Second > 0).Select(pair => pair.First / pair.Second)];
        var smoothness = OrderStatistics.QuantileInPlace(ratios, QuietShare);
        return new(
            Steadied(Array.ConvertAll(fine, level => level * smoothness)),
            (double)intensity.Length / count,
            smoothness
        );
    }

    /// <summary>The level at a point.</summary>
    public double At(int index)
    {
        var position = Math.Clamp(index / stretch - 0.5, 0, levels.Length - 1);
        var before = (int)position;
        return before == position ? levels[before] : double.Lerp(levels[before], levels[before + 1], position - before);
    }

    /// <summary>
    /// The level in a short stretch. It is less exact, but sees the shot noise that rides on a high peak.
    /// </summary>
    internal double Within(ReadOnlySpan<double> intensity) =>
        intensity.Length < 2 * Ripple.Length ? 0 : Smoothness * Scatter(intensity, 1, Ripple);

    private static double[] Steadied(double[] levels) =>
        [
            .. levels.Select(
                (level, i) => (levels[Math.Max(0, i - 1)] + 2 * level + levels[Math.Min(levels.Length - 1, i + 1)]) / 4
            ),
        ];

    private static double[] OfUnitGain(params double[] weights) =>
        Array.ConvertAll(weights, weight => weight / Math.Sqrt(weights.Sum(each => each * each)));

    /// <summary>The robust spread of a difference of points that lie a lag apart, as that of one point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Scatter(ReadOnlySpan<double> stretch, int lag, double[] weights)
    {
        Span<double> sizes = stackalloc double[SamplesInStretch];
        var starts = stretch.Length - (weights.Length - 1) * lag;
        var seen = 0;
        var moving = 0;
        var stride = (starts + SamplesInStretch - 1) / SamplesInStretch;
        for (var i = 0; i < starts; i += stride, seen++)
        {
            // Taking the first point off the others keeps a flat stretch at exactly zero.
            var difference = 0.0;
            for (var k = 1; k < weights.Length; k++)
            {
                difference += weights[k] * (stretch[i + k * lag] - stretch[i]);
            }

            sizes[moving] = Math.Abs(difference);
            moving += sizes[moving] > 0 ? 1 : 0;
        }

        // Sparse counts are noise although most differences are zero, so those only scale the result down.
        return moving < seen / 4
            ? 0
            : OrderStatistics.MadToSigma * OrderStatistics.MedianInPlace(sizes[..moving]) * moving / seen;
    }
}
