using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Formats;

internal enum NumberType
{
    Float32,
    Float64,
    Int32,
    Int64,
}

/// <summary>How an XML format has packed a run of numbers.</summary>
internal sealed record BinaryArray(NumberType Type, bool IsBigEndian = false, bool IsZlib = false)
{
    public int BytesPerValue => Type is NumberType.Float32 or NumberType.Int32 ? 4 : 8;

    /// <summary>From the attributes that mzXML, mzData and msd share.</summary>
    public static BinaryArray Of(string? precision, string? byteOrder, string? compression) =>
        new(
            precision switch
            {
                null or "" or "32" => NumberType.Float32,
                "64" => NumberType.Float64,
                _ => throw new MsToolsException(
                    $"Its precision is {FileFaults.Quote(precision)}, not 32 or 64. Export the file again."
                ),
            },
            byteOrder?.ToUpperInvariant() switch
            {
                null or "" or "LITTLE" or "LITTLE-ENDIAN" => false,
                "BIG" or "BIG-ENDIAN" or "NETWORK" => true,
                _ => throw new MsToolsException(
                    $"Its byte order is {FileFaults.Quote(byteOrder)}, not little, big or network. "
                        + "Export the file again."
                ),
            },
            compression switch
            {
                null or "" or "none" => false,
                "zlib" or "gz" => true,
                _ => throw UnsupportedCompression(FileFaults.Quote(compression)),
            }
        );

    public static MsToolsException UnsupportedCompression(string name) =>
        new(
            ErrorKind.UnsupportedFormat,
            $"Its compression, {name}, is not supported. "
                + "Convert the file again with zlib, MS-Numpress or no compression."
        );

    public static byte[] FromBase64(string text)
    {
        try
        {
            return Convert.FromBase64String(text);
        }
        catch (FormatException)
        {
            throw new InvalidDataException("An array is not valid base64.");
        }
    }

    /// <summary>Refuses an array that has another length than the file announces, as when it was cut short.</summary>
    public static double[] Announced(double[] values, long? count) =>
        count is null || values.Length == count
            ? values
            : throw new MsToolsException(
                $"An array holds {values.Length} values where the file announces {count}. Export the file again."
            );

    /// <param name="valuesPerPoint">Two where m/z and intensity alternate.</param>
    public double[] Decode(string base64, int valuesPerPoint = 1) =>
        ToNumbers(Inflate(FromBase64(base64), valuesPerPoint), valuesPerPoint);

    public byte[] Inflate(byte[] bytes, int valuesPerPoint = 1)
    {
        if (!IsZlib || bytes.Length == 0)
        {
            return bytes;
        }

        using var stream = new ZLibStream(new MemoryStream(bytes), CompressionMode.Decompress);
        return stream.ReadAtMost((long)Limits.Points * BytesPerValue * valuesPerPoint)
            ?? throw Limits.Exceeded("A spectrum has", Limits.Points, "points");
    }

    /// <summary>
    /// It may change the bytes. Those left over after the last whole value are ignored, as some writers add one.
    /// </summary>
    public double[] ToNumbers(Span<byte> bytes, int valuesPerPoint = 1)
    {
        Limits.RequirePoints(bytes.Length / BytesPerValue / valuesPerPoint);
        var values = GC.AllocateUninitializedArray<double>(bytes.Length / BytesPerValue);
        if (IsBigEndian && BytesPerValue == 4)
        {
            BinaryPrimitives.ReverseEndianness(
                MemoryMarshal.Cast<byte, int>(bytes),
                MemoryMarshal.Cast<byte, int>(bytes)
            );
        }
        else if (IsBigEndian)
        {
            BinaryPrimitives.ReverseEndianness(
                MemoryMarshal.Cast<byte, long>(bytes),
                MemoryMarshal.Cast<byte, long>(bytes)
            );
        }

        switch (Type)
        {
            case NumberType.Float32:
                Widen<float>(bytes, values);
                break;
            case NumberType.Int32:
                Widen<int>(bytes, values);
                break;
            case NumberType.Int64:
                Widen<long>(bytes, values);
                break;
            default:
                MemoryMarshal.Cast<byte, double>(bytes).CopyTo(values);
                break;
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, INumberBase<T>
    {
        var numbers = MemoryMarshal.Cast<byte, T>(bytes);
        for (var i = 0; i < numbers.Length; i++)
        {
            values[i] = double.CreateTruncating(numbers[i]);
        }
    }
}
