using System.Runtime.CompilerServices;

namespace MsTools;

/// <summary>Reads a spectrum's points as a curve of straight lines.</summary>
internal static class Profile
{
    /// <summary>The index of the first point at or above this m/z, or the length if there is none.</summary>
    public static int FirstAtOrAbove(ReadOnlySpan<double> mz, double value)
    {
        var (low, high) = (0, mz.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (mz[middle] < value)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>The indexes of the points from one m/z to another, both included.</summary>
    public static Range Between(ReadOnlySpan<double> mz, double lower, double upper)
    {
        var start = FirstAtOrAbove(mz, lower);
        return start..Math.Max(start, FirstAtOrAbove(mz, Math.BitIncrement(upper)));
    }

    /// <summary>The intensity at an m/z. Beyond the ends it is that of the nearest end.</summary>
    public static double At(ReadOnlySpan<double> mz, ReadOnlySpan<double> intensity, double value) =>
        mz.IsEmpty ? 0 : Interpolate(mz, intensity, value, FirstAtOrAbove(mz, value));

    /// <summary>The intensities on another ascending axis, as <see cref="At"/> gives them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Resample(ReadOnlySpan<double> mz, ReadOnlySpan<double> intensity, ReadOnlySpan<double> axis)
    {
        if (SharedAxes.AreSame(mz, axis))
        {
            return intensity.ToArray();
        }

        var values = new double[axis.Length];
        for (int i = 0, next = 0; i < axis.Length && !mz.IsEmpty; i++)
        {
            while (next < mz.Length && mz[next] < axis[i])
            {
                next++;
            }

            values[i] = Interpolate(mz, intensity, axis[i], next);
        }

        return values;
    }

    /// <summary>The area under the points, by trapezoids.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Area(ReadOnlySpan<double> mz, ReadOnlySpan<double> intensity)
    {
        var twice = 0.0;
        for (var i = 1; i < mz.Length; i++)
        {
            twice += (intensity[i - 1] + intensity[i]) * (mz[i] - mz[i - 1]);
        }

        return twice / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Interpolate(ReadOnlySpan<double> mz, ReadOnlySpan<double> intensity, double value, int next)
    {
        if (next == mz.Length)
        {
            return intensity[^1];
        }

        if (next == 0 || mz[next] == value)
        {
            return intensity[next];
        }

        var share = (value - mz[next - 1]) / (mz[next] - mz[next - 1]);
        return intensity[next - 1] + share * (intensity[next] - intensity[next - 1]);
    }
}
