using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools;

/// <summary>The two arrays of a spectrum: equally long, finite, and ascending in m/z.</summary>
internal readonly record struct Points(Series Mz, Series Intensity)
{
    /// <summary>Checks and sorts the points, and shares the axis. It takes the intensity array for its own.</summary>
    public static Points Checked(ReadOnlySpan<double> mz, double[] intensity)
    {
        RequireSameLength(mz.Length, intensity.Length);
        if (SharedAxes.Find(mz) is { } known)
        {
            return Checked(known, intensity);
        }

        RequireFinite(mz, "m/z");
        RequireFinite(intensity, "intensity");
        return IsAscending(mz) ? new(SharedAxes.Of(mz), Series.Own(intensity)) : Sorted(mz.ToArray(), intensity);
    }

    /// <summary>Checks intensities for an axis that is known to be good.</summary>
    public static Points Checked(Series mz, double[] intensity)
    {
        RequireSameLength(mz.Length, intensity.Length);
        RequireFinite(intensity, "intensity");
        return new(mz, Series.Own(intensity));
    }

    public static bool AreFinite(ReadOnlySpan<double> values) => IndexOfNotFinite(values) < 0;

    public ValueList<Peak> AsPeaks() => [.. Mz.Zip(Intensity, (mz, intensity) => new Peak(mz, intensity))];

    /// <summary>
    /// Reads height, area and depth of the peaks off these points, leaving out those beyond the ends.
    /// </summary>
    public ValueList<Peak> Remeasure(ValueList<Peak> peaks)
    {
        if (peaks.Count == 0 || Mz.Length == 0)
        {
            return [];
        }

        var range = new MassRange(Mz[0], Mz[^1]);
        return [.. peaks.Where(peak => range.Contains(peak.Mz)).Select(Remeasure)];
    }

    private Peak Remeasure(Peak peak)
    {
        var mz = Mz.AsSpan();
        var intensity = Intensity.AsSpan();
        var inside = Profile.Between(mz, peak.LowerMz, peak.UpperMz);

        // Where the apex falls between two points, the line that joins them passes under it.
        var next = Profile.FirstAtOrAbove(mz, peak.Mz);
        var height = mz[next] == peak.Mz ? intensity[next] : Math.Max(intensity[next - 1], intensity[next]);
        var floor = Math.Max(Profile.At(mz, intensity, peak.LowerMz), Profile.At(mz, intensity, peak.UpperMz));
        return peak with
        {
            Intensity = height,
            Area = Profile.Area(mz[inside], intensity[inside]),
            ValleyDepth = height - floor,
        };
    }

    private static Points Sorted(double[] mz, double[] intensity)
    {
        int[] order = [.. Enumerable.Range(0, mz.Length).OrderBy(index => mz[index])];
        return new(
            SharedAxes.Of(Array.ConvertAll(order, index => mz[index])),
            Series.Own(Array.ConvertAll(order, index => intensity[index]))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsAscending(ReadOnlySpan<double> mz)
    {
        if (mz.IsEmpty)
        {
            return true;
        }

        var later = MemoryMarshal.Cast<double, Vector<double>>(mz[1..]);
        var earlier = MemoryMarshal.Cast<double, Vector<double>>(mz)[..later.Length];
        var falls = Vector<long>.Zero;
        for (var block = 0; block < later.Length; block++)
        {
            falls |= Vector.LessThan(later[block], earlier[block]);
        }

        var i = falls == Vector<long>.Zero ? later.Length * Vector<double>.Count + 1 : 1;
        for (; i < mz.Length; i++)
        {
            if (mz[i] < mz[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    private static void RequireSameLength(int masses, int intensities)
    {
        if (masses != intensities)
        {
            throw new MsToolsException(
                $"There are {masses} m/z values but {intensities} intensities. Give one intensity for each m/z."
            );
        }
    }

    private static void RequireFinite(ReadOnlySpan<double> values, string what)
    {
        if (IndexOfNotFinite(values) is >= 0 and var index)
        {
            throw NotFinite(what, index, values[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int IndexOfNotFinite(ReadOnlySpan<double> values)
    {
        // Zero times a finite number is zero, and times anything else NaN.
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(values);
        var products = Vector<double>.Zero;
        foreach (var block in blocks)
        {
            products |= block * Vector<double>.Zero;
        }

        for (var i = products == Vector<double>.Zero ? blocks.Length * Vector<double>.Count : 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                return i;
            }
        }

        return -1;
    }

    private static MsToolsException NotFinite(string what, int index, double value) =>
        new(
            $"The {what} of point {index + 1} is {DisplayText.Of(value)}. "
                + "Remove that point, or give it a finite number."
        );
}
