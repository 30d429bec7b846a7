using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MsTools.Core.Formats;

/// <summary>What a line of two numbers is apart from the values of its digits, such as "0000.0000,0.0000000".</summary>
internal sealed class LineShape
{
    /// <summary>With its line feed.</summary>
    public const int LongestLine = 32;

    // Each byte of a line lies between its lowest value and that plus its range.
    private readonly Vector256<byte> lowest;
    private readonly Vector256<byte> range;
    private readonly Number first;
    private readonly Number second;

    private LineShape(ReadOnlySpan<byte> line, Number first, Number second)
    {
        var (from, to) = (new byte[LongestLine], new byte[LongestLine]);
        to.AsSpan(line.Length).Fill(byte.MaxValue);
        for (var i = 0; i < line.Length; i++)
        {
            (from[i], to[i]) = IsDigit(line[i]) ? ((byte)'0', (byte)9) : (line[i], (byte)0);
        }

        lowest = Vector256.Create(from);
        range = Vector256.Create(to);
        this.first = first;
        this.second = second;
    }

    public double MzDivisor => first.Divisor;

    public double IntensityDivisor => second.Divisor;

    /// <summary>Null if the line is too long, or has an exponent or too many digits.</summary>
    /// <param name="line">It is known to hold two numbers and nothing else but its delimiter and white space.</param>
    public static LineShape? Of(ReadOnlySpan<byte> line)
    {
        var at = 0;
        return
            line is [.., (byte)'\n'] and { Length: <= LongestLine }
            && !line.ContainsAny((byte)'e', (byte)'E')
            && NextNumber(line, ref at) is { } first
            && NextNumber(line, ref at) is { } second
            ? new(line, first, second)
            : null;
    }

    /// <summary>Nothing checks that <see cref="LongestLine"/> bytes are there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(ref readonly byte line) =>
        Vector256.LessThanOrEqualAll(Vector256.LoadUnsafe(in line) - lowest, range);

    /// <summary>16 digits for each number, without its point and with zeros in front. It reads 48 bytes at most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<byte> DigitsOf(ref readonly byte line) =>
        Vector256.Create(first.DigitsOf(in line), second.DigitsOf(in line));

    private static bool IsDigit(byte letter) => char.IsAsciiDigit((char)letter);

    private static Number? NextNumber(ReadOnlySpan<byte> line, ref int at)
    {
        while (!IsDigit(line[at]))
        {
            at++;
        }

        var start = at;
        while (IsDigit(line[at]) || line[at] == '.')
        {
            at++;
        }

        var number = line[start..at];
        var point = number.IndexOf((byte)'.') is >= 0 and var found ? found : number.Length;
        if (ShortDigits.DivisorOf(number.Length, point) is not { } divisor)
        {
            return null;
        }

        // The point, or else the byte after the number, serves as the zeros in front.
        var order = ShortDigits.OrderOf(number.Length, point, filler: (byte)point);
        var sign = line[..start] is [.., (byte)'-'] ? -1 : 1;
        return new((nuint)start, order, sign * divisor);
    }

    /// <param name="Order">Which byte, from the start, goes to each place of the digits.</param>
    /// <param name="Divisor">What turns the digits, taken as a whole number, into the value.</param>
    private readonly record struct Number(nuint Start, Vector128<byte> Order, double Divisor)
    {
        // All that may stand between digits comes before '0', and so becomes zero.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<byte> DigitsOf(ref readonly byte line) =>
            Vector128.ShuffleNative(
                Vector128.SubtractSaturate(Vector128.LoadUnsafe(in line, Start), Vector128.Create((byte)'0')),
                Order
            );
    }
}
