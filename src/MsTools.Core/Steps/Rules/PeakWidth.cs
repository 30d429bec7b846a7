using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Steps;

/// <summary>
/// The width of a spectrum's own peaks, from which every default window follows. Saved models rely on this rule: a
/// better one must be a new class, used by a new version of each step.
/// </summary>
public static class PeakWidth
{
    private const int Stretches = 96;
    private const int ShortestStretch = 16;
    private const double Trimmed = 0.1;

    // The summits of pure noise seldom exceed their own median by more than this factor.
    private const double OverOrdinary = 1.5;

    /// <summary>The typical full width at half height of the strong peaks, in points. It is at least 1.</summary>
    public static double Of(ReadOnlySpan<double> intensity)
    {
        var count = Math.Clamp(intensity.Length / ShortestStretch, 1, Stretches);
        List<Summit> summits = new(count);
        for (long i = 0; i < count && !intensity.IsEmpty; i++)
        {
            var start = (int)(i * intensity.Length / count);
            var stretch = intensity[start..(int)((i + 1) * intensity.Length / count)];
            var apex = start + stretch.IndexOf(VectorMath.Maximum(stretch));
            summits.Add(new(apex, Prominence(intensity, apex, Math.Max(2 * stretch.Length, 4 * ShortestStretch))));
        }

        summits.Sort((one, other) => (other.Prominence, other.Apex).CompareTo((one.Prominence, one.Apex)));
        return Math.Max(1, TypicalWidth(intensity, summits));
    }

    /// <summary>
    /// A half window of so many peak widths: at least <paramref name="least"/>, but never too long for the points.
    /// </summary>
    public static int HalfWindow(ReadOnlySpan<double> intensity, double widths, int least = 1) =>
        HalfWindow(widths * Of(intensity), intensity.Length, least);

    internal static int HalfWindow(double points, int pointCount, int least) =>
        Math.Min(Math.Max(least, (int)Math.Round(points)), Math.Max(0, pointCount - 1) / 2);

    // Weighing by the excess over the rest keeps noise from outvoting a few peaks, and taking its root keeps one spike
    // from outvoting many.
    private static double TypicalWidth(ReadOnlySpan<double> intensity, List<Summit> summits)
    {
        var strong = (summits.Count + 2) / 3;
        var ordinary = strong < summits.Count ? OverOrdinary * summits[summits.Count / 2].Prominence : 0;
        var widths = new double[strong];
        var weights = new double[strong];
        for (var i = 0; i < strong; i++)
        {
            var (apex, prominence) = summits[i];
            var level = intensity[apex] - prominence / 2;
            widths[i] =
                prominence > 0 ? Math.Max(1, Reach(intensity, apex, -1, level) + Reach(intensity, apex, 1, level)) : 1;
            weights[i] = summits[0].Prominence > ordinary ? Math.Sqrt(Math.Max(0, prominence - ordinary)) : 1;
        }

        Array.Sort(widths, weights);
        return TrimmedMean(widths, weights);
    }

    // A median would jump between the narrow light peaks and the wide heavy ones, and give replicates different
    // windows.
    private static double TrimmedMean(double[] ascending, double[] weights)
    {
        var total = weights.Sum();
        if (total is not (> 0 and < double.PositiveInfinity))
        {
            return 1;
        }

        var below = 0.0;
        var sum = 0.0;
        for (var i = 0; i < ascending.Length; i++)
        {
            var above = below + weights[i] / total;
            sum += (Math.Clamp(above, Trimmed, 1 - Trimmed) - Math.Clamp(below, Trimmed, 1 - Trimmed)) * ascending[i];
            below = above;
        }

        return sum / (1 - 2 * Trimmed);
    }

    private static double Prominence(ReadOnlySpan<double> intensity, int apex, int reach)
    {
        var height = intensity[apex];
        var before = intensity[Math.Max(0, apex - reach)..(apex + 1)];
        var after = intensity[apex..Math.Min(intensity.Length, apex + reach + 1)];
        return height - Math.Max(LowestBeforeHigher(before, before.Length - 1, -1), LowestBeforeHigher(after, 0, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LowestBeforeHigher(ReadOnlySpan<double> side, int apex, int direction)
    {
        var height = side[apex];
        var end = apex;
        while ((uint)(end + direction) < (uint)side.Length && side[end + direction] <= height)
        {
            end += direction;
        }

        return VectorMath.Minimum(side[Math.Min(apex, end)..(Math.Max(apex, end) + 1)]);
    }

    /// <summary>How many points from the apex the profile first falls to the level.</summary>
    internal static double Reach(ReadOnlySpan<double> intensity, int apex, int direction, double level)
    {
        var i = apex;
        for (; (uint)(i + direction) < (uint)intensity.Length; i += direction)
        {
            if (intensity[i + direction] < level)
            {
                return Math.Abs(i - apex) + (intensity[i] - level) / (intensity[i] - intensity[i + direction]);
            }
        }

        return Math.Abs(i - apex);
    }

    private readonly record struct Summit(int Apex, double Prominence);
}
