using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MsTools.Core.Formats;

/// <summary>
/// Parses the lines that fill instruments' files, such as "2174.7891,7.9979889", without a loop over their characters.
/// </summary>
/// <remarks>
/// A file has few shapes of line. Once the careful parser has read a line, all of its shape are read here: a bit mask
/// finds the shape, and the four numbers of two lines are added up in one vector. One division then rounds correctly
/// (Clinger 1990). The shapes are kept from file to file, and any thread may add one.
/// </remarks>
internal sealed class ShortLines
{
    private const int Block = LineShape.LongestLine;
    private const int SlotBits = 12;

    // Bytes are read in whole blocks, which reach past the end of the second line.
    private const int Reach = 3 * Block;

    private static readonly ShortLines?[] ByDelimiter = new ShortLines?[byte.MaxValue + 1];

    private readonly LineShape[] shapes = new LineShape[1 << SlotBits];

    public ShortLines() => Array.Fill(shapes, LineShape.None);

    /// <summary>The one that all files with this delimiter share. A line with another is no line of theirs.</summary>
    public static ShortLines With(byte delimiter) => ByDelimiter[delimiter] ??= new();

    /// <summary>Takes on the shape of a line, if it is new and short, and tells whether it was.</summary>
    /// <param name="text">It starts with a line of two numbers that has this delimiter.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Learn(ReadOnlySpan<byte> text, int length)
    {
        if (length > Block || text.Length < Block)
        {
            return false;
        }

        ref var known = ref shapes[SlotOf(Digits(Vector256.Create(text)), length - 1)];
        if (known.Fits(in text[0]) || LineShape.Of(text[..length]) is not { } shape)
        {
            return false;
        }

        known = shape;
        return true;
    }

    /// <summary>Parses pairs of lines until one has an unknown shape, or the text or the room runs short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Lines, int Bytes) Parse(ReadOnlySpan<byte> text, Span<double> mz, Span<double> intensity)
    {
        // Nothing is read further than Reach from a line's start, and checking each index would cost a third more.
        ref var known = ref MemoryMarshal.GetArrayDataReference(shapes);
        var masses = MemoryMarshal.Cast<double, Vector128<double>>(mz[..intensity.Length]);
        var heights = MemoryMarshal.Cast<double, Vector128<double>>(intensity)[..masses.Length];
        var pairs = 0;
        nint at = 0;
        for (nint last = text.Length - Reach; pairs < masses.Length && at <= last; pairs++)
        {
            ref var line = ref Unsafe.Add(ref MemoryMarshal.GetReference(text), at);
            var head = Vector256.LoadUnsafe(ref line);
            var feeds = LineFeeds(head) | (ulong)LineFeeds(Vector256.LoadUnsafe(ref line, Block)) << Block;
            var end = BitOperations.TrailingZeroCount(feeds);
            var shape = Unsafe.Add(ref known, SlotOf(Digits(head), end));
            if (!shape.Fits(in line))
            {
                break;
            }

            ref var nextLine = ref Unsafe.Add(ref line, (uint)end + 1);
            var nextEnd = BitOperations.TrailingZeroCount(feeds & (feeds - 1));
            var nextShape = Unsafe.Add(
                ref known,
                SlotOf(Digits(Vector256.LoadUnsafe(ref nextLine)), nextEnd - end - 1)
            );
            if (!nextShape.Fits(in nextLine))
            {
                break;
            }

            var values =
                Wholes(Eights(shape.DigitsOf(in line), nextShape.DigitsOf(in nextLine)))
                / Vector256.Create(
                    shape.MzDivisor,
                    nextShape.MzDivisor,
                    shape.IntensityDivisor,
                    nextShape.IntensityDivisor
                );
            masses[pairs] = values.GetLower();
            heights[pairs] = values.GetUpper();
            at += (nint)(uint)nextEnd + 1;
        }

        return (2 * pairs, (int)at);
    }

    /// <summary>.NET's own count is several times slower for as long as the runtime is still profiling it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountLineFeeds(ReadOnlySpan<byte> text)
    {
        var blocks = MemoryMarshal.Cast<byte, Vector256<byte>>(text);
        var count = text[(blocks.Length * Block)..].Count((byte)'\n');
        foreach (var block in blocks)
        {
            count += BitOperations.PopCount(LineFeeds(block));
        }

        return count;
    }

    /// <summary>A hash of where the digits stand before the line's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint SlotOf(uint digits, int end) =>
        (((digits << ~end) + (uint)end) * 0x9E3779B1) >> (32 - SlotBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Digits(Vector256<byte> bytes) =>
        Vector256.GreaterThan(bytes.AsSByte(), Vector256.Create((sbyte)('0' - 1))).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LineFeeds(Vector256<byte> bytes) =>
        Vector256.Equals(bytes, Vector256.Create((byte)'\n')).ExtractMostSignificantBits();

    /// <summary>
    /// Each 16 digits as two numbers of eight: first the masses of both lines, then their intensities. Each
    /// multiplication joins all pairs of neighbours. x86 has instructions for just that, which save a quarter of the time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Eights(Vector256<byte> line, Vector256<byte> nextLine)
    {
        if (!Avx2.IsSupported)
        {
            return Vector256.Create(
                Eights(line.GetLower(), nextLine.GetLower()),
                Eights(line.GetUpper(), nextLine.GetUpper())
            );
        }

        var tens = Vector256.Create((short)(256 + 10)).AsSByte();
        var hundreds = Vector256.Create(65536 + 100).AsInt16();
        var fours = Avx2.PackSignedSaturate(
            Avx2.MultiplyAddAdjacent(Avx2.MultiplyAddAdjacent(line, tens), hundreds),
            Avx2.MultiplyAddAdjacent(Avx2.MultiplyAddAdjacent(nextLine, tens), hundreds)
        );
        return Avx2.MultiplyAddAdjacent(fours, Vector256.Create(65536 + 10_000).AsInt16()).AsUInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Eights(Vector128<byte> first, Vector128<byte> second)
    {
        var fours = Vector128.Narrow(Fours(first), Fours(second)).AsUInt32();
        return ((fours & Vector128.Create(0xFFFFu)) * 10_000 + (fours >>> 16)).AsUInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Fours(Vector128<byte> digits)
    {
        var twos = (digits.AsUInt16() * (10 * 256 + 1)) >>> 8;
        return (twos.AsUInt32() * (100 * 65536 + 1)) >>> 16;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Wholes(Vector256<ulong> eights) =>
        ToDouble(eights & Vector256.Create(0xFFFFFFFFul)) * 1e8 + ToDouble(eights >>> 32);

    // Few processors convert such vectors themselves. A small whole number is the last bits of itself plus 2^52.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> ToDouble(Vector256<ulong> small) =>
        (small.AsDouble() | Vector256.Create((double)(1L << 52))) - Vector256.Create((double)(1L << 52));
}
