using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Formats;

/// <summary>Decodes the three MS-Numpress schemes (Teleman et al. 2014).</summary>
internal static class Numpress
{
    private const int ScaleBytes = sizeof(double);

    /// <summary>Whole numbers, each packed by itself.</summary>
    public static double[] PositiveIntegers(byte[] bytes) => [.. Unpack(bytes).Select(value => (double)(uint)value)];

    /// <summary>Logarithms in 16 bits.</summary>
    public static double[] ShortLogged(byte[] bytes)
    {
        var scale = bytes.Length % 2 == 0 ? ScaleOf(bytes) : throw CutShort();
        Limits.RequirePoints((bytes.Length - ScaleBytes) / 2);
        return Array.ConvertAll(MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan(ScaleBytes)).ToArray(), value =>
            Math.Exp(value / scale) - 1
        );
    }

    /// <summary>
    /// Two starting values, then each value's distance from the straight line through the two before it.
    /// </summary>
    public static double[] Linear(byte[] bytes)
    {
        var scale = bytes.Length is ScaleBytes or ScaleBytes + 4 or >= ScaleBytes + 8
            ? ScaleOf(bytes)
            : throw CutShort();
        var starts = MemoryMarshal.Cast<byte, uint>(bytes.AsSpan(ScaleBytes, Math.Min(8, bytes.Length - ScaleBytes)));
        List<long> scaled = [.. starts.ToArray().Select(start => (long)start)];
        foreach (var residual in Unpack(bytes.AsSpan(ScaleBytes + 4 * starts.Length)))
        {
            scaled.Add(2 * scaled[^1] - scaled[^2] + residual);
        }

        return [.. scaled.Select(value => value / scale)];
    }

    private static double ScaleOf(byte[] bytes) =>
        bytes.Length >= ScaleBytes ? BinaryPrimitives.ReadDoubleBigEndian(bytes) : throw CutShort();

    /// <summary>
    /// A head nibble counts the leading nibbles that are 0 (up to 8) or F (above 8). The others follow, lowest first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> Unpack(ReadOnlySpan<byte> bytes)
    {
        List<int> values = [];
        for (var (at, end) = (0, 2 * bytes.Length); at < end; )
        {
            var head = Nibble(bytes, at++);
            var stored = head <= 8 ? 8 - head : 16 - head;
            if (at + stored > end)
            {
                return head == 0 && at == end ? values : throw CutShort();
            }

            var value = head <= 8 ? 0 : -1 << (4 * stored);
            for (var i = 0; i < stored; i++)
            {
                value |= Nibble(bytes, at++) << (4 * i);
            }

            values.Add(value);
            Limits.RequirePoints(values.Count);
        }

        return values;
    }

    private static int Nibble(ReadOnlySpan<byte> bytes, int index) =>
        (bytes[index / 2] >> (index % 2 == 0 ? 4 : 0)) & 0xF;

    private static InvalidDataException CutShort() => new("An MS-Numpress array ends in the middle of a value.");
}
