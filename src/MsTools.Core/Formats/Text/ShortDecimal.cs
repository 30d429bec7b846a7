using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Formats;

/// <summary>Parses the numbers that fill instruments' files, such as 2174.7891, eight digits at a time.</summary>
/// <remarks>
/// Up to 15 digits are exact as a whole number, and so is their power of ten; one division then rounds correctly
/// (Clinger 1990). csFastFloat, which takes all other numbers, is slower on these and starts out unoptimized.
/// </remarks>
internal static class ShortDecimal
{
    private const int MostDigits = 15;
    private const int Block = sizeof(ulong);
    private const ulong EachByte = 0x0101010101010101;

    private static ReadOnlySpan<long> PowersOfTen =>
        [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000];

    /// <summary>Declines a longer number, one with an exponent, and one near the end of the text. The text starts with a digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, out int length, out double value)
    {
        (length, value) = (0, 0);
        if (text.Length < 4 * Block)
        {
            return false;
        }

        var (digits, decimals) = (LeadingDigits(text, out var whole), 0);
        length = digits;
        if (text[length] == '.')
        {
            decimals = LeadingDigits(text[++length..], out var part);
            whole = whole * PowersOfTen[decimals] + part;
            if (decimals == Block)
            {
                decimals += LeadingDigits(text[(length + Block)..], out part);
                whole = whole * PowersOfTen[decimals - Block] + part;
            }

            length += decimals;
        }

        if (digits + decimals > MostDigits || char.IsAsciiDigit((char)text[length]) || (text[length] | 0x20) == 'e')
        {
            return false;
        }

        value = (double)whole / PowersOfTen[decimals];
        return true;
    }

    /// <summary>How many of the next eight bytes are digits before any other, and their value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LeadingDigits(ReadOnlySpan<byte> text, out long value)
    {
        var bytes = BinaryPrimitives.ReadUInt64LittleEndian(text) ^ ('0' * EachByte);

        // A digit is now a byte from 0 to 9, and only those keep their top bit clear when 118 is added.
        var count = BitOperations.TrailingZeroCount(((bytes + 118 * EachByte) | bytes) & (0x80 * EachByte)) >> 3;

        // The digits move to the top, in two shifts since one of 64 does nothing. Then neighbours join: twos, fours, all eight.
        var shift = 4 * (Block - count);
        bytes = bytes << shift << shift;
        bytes = ((bytes * (10 * 256 + 1)) >> 8) & 0x00FF00FF00FF00FF;
        bytes = ((bytes * (100 * 65536 + 1)) >> 16) & 0x0000FFFF0000FFFF;
        value = (long)((bytes * ((10_000UL << 32) + 1)) >> 32);
        return count;
    }
}
