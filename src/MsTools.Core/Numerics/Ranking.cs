using System.Buffers;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Numerics;

/// <summary>
/// Dense ranks by radix sort, which is several times faster than comparing when ranking is most of the work.
/// </summary>
public static class Ranking
{
    private const int Digits = 4;
    private const int Buckets = 256;
    private const int LongestShortRun = 1024;

    /// <summary>
    /// Gives each value its place among the distinct values, from 0, and lists those in ascending order.
    /// </summary>
    /// <returns>How many distinct values there are.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Rank(ReadOnlySpan<double> values, Span<int> ranks, Span<double> distinct)
    {
        var buffer = ArrayPool<ulong>.Shared.Rent(2 * values.Length);
        var entries = buffer.AsSpan(0, values.Length);
        var spare = buffer.AsSpan(values.Length, values.Length);
        if (values.Length is > 0 and <= LongestShortRun)
        {
            SortShortRoughly(values, entries, spare);
        }
        else
        {
            SortRoughly(values, entries, spare);
        }

        SortExactly(values, entries, distinct);

        var count = 0;
        var last = double.NaN;
        for (var i = 0; i < entries.Length; i++)
        {
            var value = distinct[i];
            count += value == last ? 0 : 1;
            distinct[count - 1] = last = value;
            ranks[(int)entries[i]] = count - 1;
        }

        ArrayPool<ulong>.Shared.Return(buffer);
        return count;
    }

    /// <summary>
    /// Sorts by the value as a 32-bit float. An entry holds that key above, and the value's index below.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortRoughly(ReadOnlySpan<double> values, Span<ulong> entries, Span<ulong> spare)
    {
        Span<int> starts = stackalloc int[Digits * Buckets];
        for (var i = 0; i < values.Length; i++)
        {
            // Flipping the sign bit, and all bits of a negative number, makes floats order as unsigned integers.
            var bits = BitConverter.SingleToInt32Bits((float)values[i] + 0f);
            var key = (uint)(bits ^ ((bits >> 31) | int.MinValue));
            entries[i] = ((ulong)key << 32) | (uint)i;
            starts[(byte)key]++;
            starts[Buckets + (byte)(key >> 8)]++;
            starts[2 * Buckets + (byte)(key >> 16)]++;
            starts[3 * Buckets + (byte)(key >> 24)]++;
        }

        for (var digit = 0; digit < Digits; digit += 2)
        {
            Distribute(entries, spare, starts.Slice(digit * Buckets, Buckets), 32 + 8 * digit);
            Distribute(spare, entries, starts.Slice((digit + 1) * Buckets, Buckets), 40 + 8 * digit);
        }
    }

    /// <summary>The same by each value's place in the range, of which two digits tell a few hundred values apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortShortRoughly(ReadOnlySpan<double> values, Span<ulong> entries, Span<ulong> spare)
    {
        Span<int> starts = stackalloc int[2 * Buckets];
        var lowest = VectorMath.Minimum(values);
        var scale = (ushort.MaxValue - 1) / (VectorMath.Maximum(values) - lowest);
        var isScalable = scale is > 0 and < double.PositiveInfinity;
        for (var i = 0; i < values.Length; i++)
        {
            var key = isScalable ? (uint)double.ConvertToIntegerNative<int>((values[i] - lowest) * scale) : 0;
            entries[i] = ((ulong)key << 32) | (uint)i;
            starts[(byte)key]++;
            starts[Buckets + (byte)(key >> 8)]++;
        }

        Distribute(entries, spare, starts[..Buckets], 32);
        Distribute(spare, entries, starts[Buckets..], 40);
    }

    /// <summary>One pass of a radix sort, by the digit that starts at a bit.</summary>
    /// <param name="counts">How many entries have each digit. Its length is a power of two, and it is used up.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Distribute(ReadOnlySpan<ulong> source, Span<ulong> target, Span<int> counts, int shift)
    {
        for (int bucket = 0, total = 0; bucket < counts.Length; bucket++)
        {
            (counts[bucket], total) = (total, total + counts[bucket]);
        }

        var mask = counts.Length - 1;
        foreach (var entry in source)
        {
            target[counts[(int)(entry >> shift) & mask]++] = entry;
        }
    }

    /// <summary>Lists the values in order, sorting again the few runs that only double precision tells apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortExactly(ReadOnlySpan<double> values, Span<ulong> entries, Span<double> sorted)
    {
        for (var i = 0; i < entries.Length; i++)
        {
            sorted[i] = values[(int)entries[i]];
        }

        for (var i = 1; i < entries.Length; i++)
        {
            if (sorted[i] < sorted[i - 1])
            {
                var start = i;
                var end = i;
                var key = entries[i] >> 32;
                while (start > 0 && entries[start - 1] >> 32 == key)
                {
                    start--;
                }

                while (end < entries.Length && entries[end] >> 32 == key)
                {
                    end++;
                }

                sorted[start..end].Sort(entries[start..end]);
                i = end - 1;
            }
        }
    }
}
