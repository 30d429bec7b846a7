using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Steps;

/// <summary>A maximum of a curve and its bounds, as indexes.</summary>
internal readonly record struct Hill(int Lower, int Top, int Upper);

/// <summary>How deep a valley must be to count: so many local noise levels, and at least a fixed depth.</summary>
internal readonly record struct LeastDepth(LocalNoise Noise, double NoiseLevels, double Fixed)
{
    public double At(int index) => Math.Max(Fixed, NoiseLevels * Noise.At(index));
}

/// <summary>
/// Splits a curve into hills, in one pass. A shallow dip does not end a hill, so a ragged top stays one peak.
/// </summary>
internal static class Hills
{
    // Differences this small beside the values themselves come from rounding.
    private const double Rounding = 1e-12;

    /// <param name="zeroIsDeep">
    /// Whether a fall to zero is always deep enough, because denoising has judged it already.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Hill> Find(ReadOnlySpan<double> curve, LeastDepth least, bool zeroIsDeep)
    {
        List<Hill> hills = [];
        var valley = NextTurn(curve, 0, -1, least, zeroIsDeep) ?? curve.Length - 1;
        while (NextTurn(curve, valley, 1, least, zeroIsDeep) is { } top)
        {
            var next = NextTurn(curve, top, -1, least, zeroIsDeep) ?? Lowest(curve, top);
            var depth = least.At(top);
            if (IsDeep(curve[top], curve[valley], depth, zeroIsDeep))
            {
                hills.Add(new(Foot(curve, top, valley, depth), MiddleOfTop(curve, top), Foot(curve, top, next, depth)));
            }

            valley = next;
        }

        return hills;
    }

    /// <summary>Leaves out each hill that has a higher neighbour within the distance.</summary>
    public static List<Hill> Apart(List<Hill> hills, ReadOnlySpan<double> curve, double distance)
    {
        List<Hill> kept = [];
        foreach (var hill in hills)
        {
            if (kept.Count == 0 || hill.Top - kept[^1].Top >= distance)
            {
                kept.Add(hill);
            }
            else if (curve[hill.Top] > curve[kept[^1].Top])
            {
                kept[^1] = hill;
            }
        }

        return kept;
    }

    /// <summary>
    /// Joins neighbours where the dip between them is no deeper than the noise on their own tops explains.
    /// </summary>
    /// <param name="closest">Tops that are fewer points apart are too close to measure it, and to be two peaks.</param>
    public static List<Hill> Joined(List<Hill> hills, ReadOnlySpan<double> curve, LeastDepth least, double closest)
    {
        List<Hill> kept = [];
        foreach (var hill in hills)
        {
            if (
                kept is [.., var last]
                && last.Upper >= hill.Lower
                && (
                    hill.Top - last.Top < closest
                    || Math.Min(curve[last.Top], curve[hill.Top]) - curve[hill.Lower]
                        < least.NoiseLevels * least.Noise.Within(curve[last.Top..hill.Top])
                )
            )
            {
                kept[^1] = new(last.Lower, curve[hill.Top] > curve[last.Top] ? hill.Top : last.Top, hill.Upper);
            }
            else
            {
                kept.Add(hill);
            }
        }

        return kept;
    }

    /// <summary>
    /// The middle of a hill's upper third if that is ragged, where the highest point says little of the centre.
    /// </summary>
    public static int? MiddleIfRagged(ReadOnlySpan<double> curve, Hill hill)
    {
        var level = curve[hill.Top] - (curve[hill.Top] - Math.Max(curve[hill.Lower], curve[hill.Upper])) / 3;
        var first = hill.Top;
        var last = hill.Top;
        var isRagged = false;
        for (var i = hill.Lower + 1; i < hill.Upper; i++)
        {
            if (curve[i] >= level)
            {
                (first, last) = (Math.Min(first, i), Math.Max(last, i));
                isRagged |= curve[i] > curve[i < hill.Top ? i + 1 : i - 1] && i != hill.Top;
            }
        }

        return isRagged ? (first + last) / 2 : null;
    }

    /// <summary>The next top (sign 1) or valley (sign -1) from which the curve turns back by the least depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int? NextTurn(ReadOnlySpan<double> curve, int start, int sign, LeastDepth least, bool zeroIsDeep)
    {
        var extreme = start;
        var depth = double.NaN;
        for (var i = start + 1; i < curve.Length; i++)
        {
            if (sign * curve[i] > sign * curve[extreme])
            {
                extreme = i;
                depth = double.NaN;
                continue;
            }

            depth = double.IsNaN(depth) ? least.At(extreme) : depth;
            if (
                sign > 0
                    ? IsDeep(curve[extreme], curve[i], depth, zeroIsDeep)
                    : IsDeep(curve[i], curve[extreme], depth, zeroIsDeep)
            )
            {
                return extreme;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDeep(double top, double valley, double depth, bool zeroIsDeep) =>
        (top - valley >= depth || (zeroIsDeep && valley == 0)) && top - valley > Rounding * Math.Abs(top);

    private static int Lowest(ReadOnlySpan<double> curve, int start) =>
        start + TensorPrimitives.IndexOfMin(curve[start..]);

    private static int MiddleOfTop(ReadOnlySpan<double> curve, int top) =>
        top + (curve[top..].IndexOfAnyExcept(curve[top]) - 1) / 2;

    /// <summary>
    /// Where the slope first changes sign near the level of the valley, whose lowest point may lie far out in the
    /// noise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Foot(ReadOnlySpan<double> curve, int top, int valley, double depth)
    {
        var level = Math.Min(curve[top] - depth, curve[valley] + depth);
        var direction = Math.Sign(valley - top);
        var i = top + direction;
        while (i != valley && curve[i] > curve[valley] && (curve[i] > level || curve[i + direction] < curve[i]))
        {
            i += direction;
        }

        return i;
    }
}
