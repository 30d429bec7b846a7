using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools;

/// <summary>Finds where a detector reached its ceiling.</summary>
internal static class Saturation
{
    // Two equal counts at the top of a peak are chance.
    private const int ShortestFlatTop = 3;

    /// <summary>The runs of points at the highest intensity, or null if there is none. There must be a point.</summary>
    public static ValueList<MassRange>? FlatTops(Series mz, ReadOnlySpan<double> intensity)
    {
        List<MassRange> tops = [];

        // .NET searches whole numbers many at a time, and doubles one by one.
        var bits = MemoryMarshal.Cast<double, long>(intensity);
        var highest = BitConverter.DoubleToInt64Bits(Highest(intensity));
        var end = 0;
        while (true)
        {
            var skipped = bits[end..].IndexOf(highest);
            if (skipped < 0)
            {
                break;
            }

            var start = end + skipped;
            end = start + 1;
            while (end < bits.Length && bits[end] == highest)
            {
                end++;
            }

            if (end - start >= ShortestFlatTop && end - start < intensity.Length)
            {
                tops.Add(new(mz[start], mz[end - 1]));
            }
        }

        return tops.Count == 0 ? null : [.. tops];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Highest(ReadOnlySpan<double> values)
    {
        var lanes = new Vector<double>(values[0]);
        var highest = values[0];
        foreach (var block in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            lanes = Vector.MaxNative(lanes, block);
        }

        for (var i = 0; i < Vector<double>.Count; i++)
        {
            highest = Math.Max(highest, Math.Max(lanes[i], values[Math.Max(0, values.Length - 1 - i)]));
        }

        return highest;
    }
}
