using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MsTools.Core.Formats;

/// <summary>
/// Parses the lines that fill instruments' files, such as "2174.7891,7.9979889", without a loop over their characters.
/// </summary>
/// <remarks>
/// One bit mask tells where all the runs of digits end, so the next line can start before this one's numbers are known.
/// Up to 15 digits are exact as a whole number, and so is their power of ten; one division then rounds correctly
/// (Clinger 1990). Signs, exponents and longer numbers are left to csFastFloat.
/// </remarks>
internal static class ShortLines
{
    private const int MostDigits = 15;
    private const int Block = sizeof(ulong);
    private const int LongestLine = 48;

    // Digits are read in whole blocks, which reach past the end of the line.
    private const int Reach = LongestLine + 2 * Block;

    private static ReadOnlySpan<long> PowersOfTen =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
            10_000_000_000_000,
            100_000_000_000_000,
        ];

    /// <summary>Parses lines until one is of another form, or lies near the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Lines, int Bytes) Parse(
        ReadOnlySpan<byte> text,
        byte delimiter,
        Span<double> mz,
        Span<double> intensity
    )
    {
        var (count, at) = (0, 0);
        for (; count < intensity.Length && at <= text.Length - Reach; count++)
        {
            var line = text.Slice(at, Reach);
            var stops =
                NonDigits(line)
                | (NonDigits(line[16..]) << 16)
                | (NonDigits(line[32..]) << 32)
                | (ulong.MaxValue << LongestLine);
            var middle = ParseNumber(line, 0, ref stops, out mz[count]);
            if (middle < 0 || line[middle] != delimiter)
            {
                break;
            }

            var end = ParseNumber(line, middle + 1, ref stops, out intensity[count]);
            if (end < 0 || (line[end] != '\n' && (line[end] != '\r' || line[++end] != '\n')))
            {
                break;
            }

            at += end + 1;
        }

        return (count, at);
    }

    /// <summary>Returns where the number ends, or -1 if there is none or it is too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ParseNumber(ReadOnlySpan<byte> line, int start, ref ulong stops, out double value)
    {
        var point = NextStop(ref stops);
        var end = line[point] == '.' ? NextStop(ref stops) : point;
        var (digits, decimals) = (point - start, Math.Max(0, end - point - 1));
        if (digits is < 1 or > Block || digits + decimals > MostDigits)
        {
            value = 0;
            return -1;
        }

        var fraction =
            decimals <= Block
                ? ValueOf(line[(point + 1)..], decimals)
                : ValueOf(line[(point + 1)..], Block) * PowersOfTen[decimals - Block]
                    + ValueOf(line[(point + 1 + Block)..], decimals - Block);
        value = (double)(ValueOf(line[start..], digits) * PowersOfTen[decimals] + fraction) / PowersOfTen[decimals];
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NonDigits(ReadOnlySpan<byte> bytes) =>
        Vector128
            .GreaterThan(Vector128.Create(bytes) - Vector128.Create((byte)'0'), Vector128.Create((byte)9))
            .ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextStop(ref ulong stops)
    {
        var place = BitOperations.TrailingZeroCount(stops);
        stops &= stops - 1;
        return place;
    }

    /// <summary>The value of up to eight digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ValueOf(ReadOnlySpan<byte> text, int count)
    {
        // The digits move to the top, in two shifts since one of 64 does nothing. Then neighbours join: twos, fours,
        // all eight.
        var shift = 4 * (Block - count);
        var bytes = (BinaryPrimitives.ReadUInt64LittleEndian(text) << shift << shift) & 0x0F0F0F0F0F0F0F0F;
        bytes = ((bytes * (10 * 256 + 1)) >> 8) & 0x00FF00FF00FF00FF;
        bytes = ((bytes * (100 * 65536 + 1)) >> 16) & 0x0000FFFF0000FFFF;
        return (long)((bytes * ((10_000UL << 32) + 1)) >> 32);
    }
}
