using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>Rows of equal length as little-endian 32-bit numbers, which keep a saved model small.</summary>
internal static class PackedRows
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Pack(double[][] rows)
    {
        var bytes = new byte[sizeof(float) * rows.Length * rows[0].Length];
        var at = 0;
        foreach (var row in rows)
        {
            foreach (var value in row)
            {
                BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(at), (float)value);
                at += sizeof(float);
            }
        }

        return bytes;
    }

    public static int CountOf(byte[] bytes, int width) => bytes.Length / sizeof(float) / width;

    public static bool Holds(byte[] bytes, int count, int width) =>
        count > 0 && width > 0 && bytes.Length == (long)sizeof(float) * count * width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[][] Unpack(byte[] bytes, int width)
    {
        var rows = new double[CountOf(bytes, width)][];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = new double[width];
            for (var i = 0; i < width; i++)
            {
                rows[row][i] = BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(sizeof(float) * (row * width + i)));
            }
        }

        return rows;
    }
}
