using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MsTools.Core.Formats;

/// <summary>
/// Parses the lines that fill instruments' files, such as "2174.7891,7.9979889", without a loop over their characters.
/// </summary>
/// <remarks>
/// One bit mask tells where all the runs of digits end, and both numbers of a line are then added up in one vector.
/// Up to 15 digits are exact as a whole number, and so is their power of ten; one division then rounds correctly
/// (Clinger 1990). Signs, exponents and longer numbers are left to csFastFloat.
/// </remarks>
internal static class ShortLines
{
    public const int MostDigits = 15;

    private const int MostWholeDigits = 8;
    private const int Block = 16;

    // Bytes are read in whole blocks, which reach past the end of the line.
    private const int Reach = 4 * Block;

    // For each count of digits before and after the point, the order that drops the point and pads with zeros in front.
    private static readonly Vector128<byte>[] Orders =
    [
        .. Enumerable.Range(0, (MostWholeDigits + 1) * Block).Select(shape => OrderOf(shape / Block, shape % Block)),
    ];

    public static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Parses lines until one is of another kind, or the text or the room runs short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Lines, int Bytes) Parse(
        ReadOnlySpan<byte> text,
        byte delimiter,
        Span<double> mz,
        Span<double> intensity
    )
    {
        // Nothing is read further than Reach from a line's start, and checking each index would cost a third more.
        ref var orders = ref MemoryMarshal.GetArrayDataReference(Orders);
        ref var powers = ref MemoryMarshal.GetReference(PowersOfTen);
        mz = mz[..intensity.Length];
        var count = 0;
        nint at = 0;
        for (; count < mz.Length && at <= text.Length - Reach; count++)
        {
            ref var line = ref Unsafe.Add(ref MemoryMarshal.GetReference(text), at);
            var head = Vector256.LoadUnsafe(ref line);
            var stops = NonDigits(head);

            // The line's end is found apart from its numbers, so that the processor can begin the next line early.
            nint length = BitOperations.TrailingZeroCount(LineFeeds(head));
            if (length == 2 * Block)
            {
                var tail = Vector256.LoadUnsafe(ref line, 2 * Block);
                stops |= NonDigits(tail) << (2 * Block);
                length += BitOperations.TrailingZeroCount(LineFeeds(tail));
                if (length >= 3 * Block)
                {
                    break;
                }
            }

            if (
                !TryLocate(ref line, 0, ref stops, out var first, out var middle)
                || Unsafe.Add(ref line, middle) != delimiter
            )
            {
                break;
            }

            if (
                !TryLocate(ref line, middle + 1, ref stops, out var second, out var end)
                || (end != length && (end + 1 != length || Unsafe.Add(ref line, end) != '\r'))
            )
            {
                break;
            }

            var wholes = Wholes(
                Fours(ref line, Unsafe.Add(ref orders, first)),
                Fours(ref Unsafe.Add(ref line, middle + 1), Unsafe.Add(ref orders, second))
            );
            var values =
                wholes
                / Vector128.Create(
                    Unsafe.Add(ref powers, first & (Block - 1)),
                    Unsafe.Add(ref powers, second & (Block - 1))
                );
            mz[count] = values[0];
            intensity[count] = values[1];
            at += length + 1;
        }

        return (count, (int)at);
    }

    /// <summary>.NET's own count is several times slower for as long as the runtime is still profiling it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountLineFeeds(ReadOnlySpan<byte> text)
    {
        var blocks = MemoryMarshal.Cast<byte, Vector256<byte>>(text);
        var count = text[(blocks.Length * 2 * Block)..].Count((byte)'\n');
        foreach (var block in blocks)
        {
            count += BitOperations.PopCount(LineFeeds(block));
        }

        return count;
    }

    private static Vector128<byte> OrderOf(int digits, int decimals)
    {
        var order = new byte[Block];
        for (var place = 0; place < Block; place++)
        {
            var digit = place - (Block - digits - decimals);
            order[place] = (byte)(
                digit < 0 ? byte.MaxValue
                : digit < digits ? digit
                : digit + 1
            );
        }

        return Vector128.Create(order);
    }

    /// <summary>Finds where a number ends, and its place in <see cref="Orders"/>. False if it is not short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryLocate(ref byte line, nint start, ref ulong stops, out nint shape, out nint end)
    {
        var point = NextStop(ref stops);
        nint decimals = 0;
        end = point;
        if (Unsafe.Add(ref line, point) == '.')
        {
            end = NextStop(ref stops);
            decimals = end - point - 1;
        }

        var digits = point - start;
        shape = digits * Block + decimals;
        return (nuint)(digits - 1) < MostWholeDigits && digits + decimals <= MostDigits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NonDigits(Vector256<byte> bytes) =>
        Vector256
            .GreaterThan(bytes - Vector256.Create((byte)'0'), Vector256.Create((byte)9))
            .ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LineFeeds(Vector256<byte> bytes) =>
        Vector256.Equals(bytes, Vector256.Create((byte)'\n')).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint NextStop(ref ulong stops)
    {
        var place = (nint)ulong.TrailingZeroCount(stops);
        stops &= stops - 1;
        return place;
    }

    /// <summary>A number's 16 digits as four numbers below 10,000. Each multiplication joins all pairs of neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Fours(ref byte text, Vector128<byte> order)
    {
        var digits = Vector128.Shuffle(Vector128.LoadUnsafe(ref text) - Vector128.Create((byte)'0'), order);
        var twos = (digits.AsUInt16() * (10 * 256 + 1)) >>> 8;
        return (twos.AsUInt32() * (100 * 65536 + 1)) >>> 16;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Wholes(Vector128<uint> first, Vector128<uint> second)
    {
        var fours = Vector128.Narrow(first, second).AsUInt32();
        var eights = ((fours & Vector128.Create(0xFFFFu)) * 10_000 + (fours >>> 16)).AsUInt64();
        return ToDouble(eights & Vector128.Create(0xFFFFFFFFul)) * 1e8 + ToDouble(eights >>> 32);
    }

    // Few processors convert such vectors themselves. A small whole number is the last bits of itself plus 2^52.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> ToDouble(Vector128<ulong> small) =>
        (small.AsDouble() | Vector128.Create((double)(1L << 52))) - Vector128.Create((double)(1L << 52));
}
