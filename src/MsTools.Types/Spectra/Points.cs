using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsTools;

/// <summary>The two arrays of a spectrum: equally long, finite, and ascending in m/z.</summary>
internal readonly record struct Points(Series Mz, Series Intensity)
{
    /// <summary>Checks and sorts the points, and shares the axis. It takes the intensity array for its own.</summary>
    public static Points Checked(ReadOnlySpan<double> mz, double[] intensity)
    {
        RequireSameLength(mz.Length, intensity.Length);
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
        var i = 1;
        while (
            i + Vector<double>.Count <= mz.Length
            && !Vector.LessThanAny(new Vector<double>(mz[i..]), new(mz[(i - 1)..]))
        )
        {
            i += Vector<double>.Count;
        }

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RequireFinite(ReadOnlySpan<double> values, string what)
    {
        var i = 0;
        while (
            i + Vector<double>.Count <= values.Length
            && Vector.AllWhereAllBitsSet(Vector.IsFinite(new Vector<double>(values[i..])))
        )
        {
            i += Vector<double>.Count;
        }

        for (; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                throw NotFinite(what, i, values[i]);
            }
        }
    }

    private static MsToolsException NotFinite(string what, int index, double value) =>
        new(
            $"The {what} of point {index + 1} is {DisplayText.Of(value)}. "
                + "Remove that point, or give it a finite number."
        );
}
