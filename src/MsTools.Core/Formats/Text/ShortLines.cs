using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MsTools.Core.Formats;

/// <summary>
/// Parses the lines that fill instruments' files, such as "2174.7891,7.9979889", without a loop over their characters.
/// </summary>
/// <remarks>
/// A file has few shapes of line. Once the careful parser has read a line, all of its shape are read here, two at a
/// time: a bit mask finds the shape, which knows where the digits stand. The shapes are kept from file to file, and any
/// thread may add one.
/// </remarks>
internal sealed class ShortLines
{
    private const int Block = LineShape.LongestLine;
    private const int SlotBits = 12;

    // Bytes are read in whole blocks, which reach past the end of the second line.
    private const int Reach = 3 * Block;

    private static readonly ShortLines?[] ByDelimiter = new ShortLines?[byte.MaxValue + 1];

    private readonly LineShape[] shapes = new LineShape[1 << SlotBits];

    // A line is always held against the shape in its slot, so any true one will do for a start.
    public ShortLines(byte delimiter) =>
        Array.Fill(shapes, LineShape.Of([(byte)'0', delimiter, (byte)'0', (byte)'\n'])!);

    /// <summary>The one that all files with this delimiter share. A line with another is no line of theirs.</summary>
    public static ShortLines With(byte delimiter) => ByDelimiter[delimiter] ??= new(delimiter);

    /// <summary>Takes on the shape of a line, if it is new and short.</summary>
    /// <param name="text">It starts with a line of two numbers that has this delimiter.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(ReadOnlySpan<byte> text, int length)
    {
        if (length > Block || text.Length < Block)
        {
            return;
        }

        ref var known = ref shapes[SlotOf(Digits(Vector256.Create(text)), length - 1)];
        if (!known.Fits(in text[0]) && LineShape.Of(text[..length]) is { } shape)
        {
            known = shape;
        }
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
                ShortDigits.Wholes(shape.DigitsOf(in line), nextShape.DigitsOf(in nextLine))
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

    /// <summary>A hash of where the digits stand before the line's end. The shift, by 31 − end, drops those after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint SlotOf(uint digits, int end) =>
        (((digits << ~end) + (uint)end) * 0x9E3779B1) >> (32 - SlotBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Digits(Vector256<byte> bytes) =>
        Vector256.GreaterThan(bytes.AsSByte(), Vector256.Create((sbyte)('0' - 1))).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LineFeeds(Vector256<byte> bytes) =>
        Vector256.Equals(bytes, Vector256.Create((byte)'\n')).ExtractMostSignificantBits();
}
