using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MsTools.Core.Formats;

/// <summary>Turns the digits of four numbers into their values at once, without a loop over them.</summary>
/// <remarks>
/// Up to 15 digits are exact as a whole number, and so is their power of ten. One division then rounds correctly
/// (Clinger 1990).
/// </remarks>
internal static class ShortDigits
{
    public const int Most = 15;

    /// <summary>So many bytes are read from the start of a number, however short it is.</summary>
    public const int Window = 16;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>What turns a number's digits, taken as a whole number, into its value. Null if they are too many.</summary>
    /// <param name="mark">The place of the decimal mark, or the length if there is none.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double? DivisorOf(int length, int mark)
    {
        var decimals = Math.Max(0, length - mark - 1);
        return mark + decimals <= Most ? PowersOfTen[decimals] : null;
    }

    /// <summary>Which byte of a number goes to each place, so that its digits stand at the end and its mark is gone.</summary>
    /// <param name="mark">The place of the decimal mark, or the length if there is none.</param>
    /// <param name="filler">What to take for the places in front.</param>
    public static Vector128<byte> OrderOf(int length, int mark, byte filler)
    {
        Span<byte> order = stackalloc byte[Window];
        order.Fill(filler);
        for (int from = length - 1, to = Window - 1; from >= 0; from--)
        {
            if (from != mark)
            {
                order[to--] = (byte)from;
            }
        }

        return Vector128.Create<byte>(order);
    }

    /// <summary>Each half holds the digits of a number. The two lower halves give the first two results.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Wholes(Vector256<byte> one, Vector256<byte> other)
    {
        var eights = Eights(one, other);
        return ToDouble(eights & Vector256.Create(0xFFFFFFFFul)) * 1e8 + ToDouble(eights >>> 32);
    }

    /// <summary>
    /// Each 16 digits as two numbers of eight. Each multiplication joins all pairs of neighbours. x86 has
    /// instructions for just that, which save a quarter of the time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Eights(Vector256<byte> one, Vector256<byte> other)
    {
        if (!Avx2.IsSupported)
        {
            return Vector256.Create(Eights(one.GetLower(), other.GetLower()), Eights(one.GetUpper(), other.GetUpper()));
        }

        var tens = Vector256.Create((short)(256 + 10)).AsSByte();
        var hundreds = Vector256.Create(65536 + 100).AsInt16();
        var fours = Avx2.PackSignedSaturate(
            Avx2.MultiplyAddAdjacent(Avx2.MultiplyAddAdjacent(one, tens), hundreds),
            Avx2.MultiplyAddAdjacent(Avx2.MultiplyAddAdjacent(other, tens), hundreds)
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

    // Few processors convert such vectors themselves. A small whole number is the last bits of itself plus 2^52.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> ToDouble(Vector256<ulong> small) =>
        (small.AsDouble() | Vector256.Create((double)(1L << 52))) - Vector256.Create((double)(1L << 52));
}
