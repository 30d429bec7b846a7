using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MsTools.Core.Numerics;

/// <summary>Fits a line with tricube weights to the nearest points of each point, in a time that ignores their number.</summary>
/// <remarks>
/// On either side of its centre the weight is a polynomial of degree 9. So the sums of a fit follow from the sums of
/// the powers of x up to 11, which can be kept up to date as the window slides. They are started afresh whenever the
/// centre has moved an eighth of the window's radius, which keeps the rounding errors near 1e-13.
/// </remarks>
internal ref struct SlidingLoess(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int neighbours)
{
    private const int Powers = 12;
    private const int MostSummedDirectly = 64;
    private const double LongestSlide = 0.125;

    private readonly ReadOnlySpan<double> x = x;
    private readonly ReadOnlySpan<double> y = y;

    // For each power of t = (x - origin) / unit, the sums of: t left, t·y left, t right, t·y right of the centre.
    private readonly Vector256<double>[] sums = new Vector256<double>[Powers];
    private double origin;
    private double unit;

    public void Fit(Span<double> fit)
    {
        var start = 0;
        for (var i = 0; i < x.Length; i++)
        {
            var before = start;
            start = Lowess.Nearest(x, i, start, neighbours);
            var radius = Math.Max(x[i] - x[start], x[start + neighbours - 1] - x[i]);
            var isInside = i >= start && i < start + neighbours;
            if (unit > 0 && x[i] - origin <= LongestSlide * unit && isInside && start < i)
            {
                Slide(i, before, start);
            }
            else
            {
                Restart(i, start, isInside && IsWorthSliding(i, radius) ? radius : 0);
            }

            fit[i] = (unit > 0 ? FromSums(x[i], radius) : null) ?? Directly(start, x[i], radius);
        }
    }

    private static double? Intercept(double total, double sumX, double sumY, double sumXX, double sumXY, double least)
    {
        var determinant = total * sumXX - sumX * sumX;
        return determinant > least * total * total ? (sumXX * sumY - sumX * sumXY) / determinant : null;
    }

    private readonly bool IsWorthSliding(int i, double radius) =>
        neighbours > MostSummedDirectly && i + 4 < x.Length && x[i + 4] - x[i] < LongestSlide * radius;

    /// <param name="radius">With 0, no sums are kept.</param>
    private void Restart(int centre, int start, double radius)
    {
        origin = x[centre];
        unit = radius;
        Array.Clear(sums);
        for (var i = start; radius > 0 && i < start + neighbours; i++)
        {
            Add(i, left: i < centre ? 1 : 0, right: i < centre ? 0 : 1);
        }
    }

    private readonly void Slide(int centre, int oldStart, int start)
    {
        Add(centre - 1, left: 1, right: -1);
        for (var i = oldStart; i < start; i++)
        {
            Add(i, left: -1, right: 0);
            Add(i + neighbours, left: 0, right: 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Add(int point, double left, double right)
    {
        var t = (x[point] - origin) / unit;
        var term = Vector256.Create(left, left * y[point], right, right * y[point]);
        foreach (ref var sum in sums.AsSpan())
        {
            sum += term;
            term *= t;
        }
    }

    /// <summary>Null where the points that count are too few or too close for the precision of the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly double? FromSums(double centre, double radius)
    {
        // The powers are moved to the centre by Pascal's triangle, and then scaled to the radius.
        Span<Vector256<double>> moments = stackalloc Vector256<double>[Powers];
        sums.CopyTo(moments);
        var shift = (centre - origin) / unit;
        for (var round = 1; round < Powers; round++)
        {
            for (var power = Powers - 1; power >= round; power--)
            {
                moments[power] -= moments[power - 1] * shift;
            }
        }

        var stretch = unit / radius;
        var scale = 1.0;
        foreach (ref var moment in moments)
        {
            moment *= scale;
            scale *= stretch;
        }

        var (total, sumY) = Weighted(moments);
        var (sumX, sumXY) = Weighted(moments[1..]);
        var (sumXX, _) = Weighted(moments[2..]);
        return total > 0.01 * neighbours ? Intercept(total, sumX, sumY, sumXX, sumXY, least: 1e-3) : null;
    }

    // (1 - |u|³)³ = 1 - 3|u|³ + 3u⁶ - |u|⁹, and |u| is -u on the left.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double OfOnes, double OfY) Weighted(ReadOnlySpan<Vector256<double>> moments)
    {
        var sides = moments[0] + 3 * moments[6] + Vector256.Create(1.0, 1, -1, -1) * (3 * moments[3] + moments[9]);
        return (sides[0] + sides[2], sides[1] + sides[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly double Directly(int start, double centre, double radius)
    {
        var scale = radius > 0 ? 1 / radius : 0;
        double total = 0,
            sumX = 0,
            sumY = 0,
            sumXX = 0,
            sumXY = 0;
        for (var i = start; i < start + neighbours; i++)
        {
            var offset = (x[i] - centre) * scale;
            var weight = Lowess.Tricube(Math.Abs(offset));
            total += weight;
            sumX += weight * offset;
            sumY += weight * y[i];
            sumXX += weight * offset * offset;
            sumXY += weight * offset * y[i];
        }

        return Intercept(total, sumX, sumY, sumXX, sumXY, least: 1e-12) ?? sumY / total;
    }
}
