using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MsTools.Core.Learning;

/// <summary>Sets of training rows, one bit for each row.</summary>
internal static class RowSet
{
    public static int Words(int rows) => (rows + 63) / 64;

    public static ulong[] Of(int rows, Func<int, bool> contains)
    {
        var set = new ulong[Words(rows)];
        for (var row = 0; row < rows; row++)
        {
            set[row >> 6] |= contains(row) ? 1UL << row : 0;
        }

        return set;
    }

    /// <summary>Sets the bits of the rows whose value is above the threshold, and clears the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Above(ReadOnlySpan<double> values, double threshold, Span<ulong> set)
    {
        var limit = Vector128.Create(threshold);
        for (var word = 0; word < set.Length; word++)
        {
            var part = values[(64 * word)..Math.Min(values.Length, 64 * word + 64)];
            var pairs = MemoryMarshal.Cast<double, Vector128<double>>(part);
            var bits = part.Length % 2 == 1 && part[^1] > threshold ? 1UL : 0;
            for (var i = pairs.Length - 1; i >= 0; i--)
            {
                bits = (bits << 2) | Vector128.GreaterThan(pairs[i], limit).ExtractMostSignificantBits();
            }

            set[word] = bits;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<ulong> set, int row) => ((set[row >> 6] >> row) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountShared(ReadOnlySpan<ulong> one, ReadOnlySpan<ulong> other)
    {
        var count = 0;
        for (var word = 0; word < one.Length; word++)
        {
            count += BitOperations.PopCount(one[word] & other[word]);
        }

        return count;
    }
}
