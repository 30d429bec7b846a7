using System.Buffers.Binary;
using System.IO.Compression;

namespace MsTools.Core.Formats;

internal static class Gzip
{
    private const int Signature = 0x1F8B08;

    /// <summary>The content of a gzip file, under the same path.</summary>
    public static InputFile Unpack(InputFile packed)
    {
        // Readers open a file several times, and only its first unpacking counts.
        var counted = 0L;
        return packed.Inner(packed.Path, Open, packed.Neighbour);

        Stream Open()
        {
            var total = 0L;
            return new ObservedStream(new GZipStream(packed.Open(), CompressionMode.Decompress), piece =>
            {
                total += piece.Length;
                packed.Budget.Spend(Math.Max(0, total - counted));
                counted = Math.Max(counted, total);
                if (piece.IsEmpty && !IsComplete(packed, total))
                {
                    throw new InvalidDataException("The gzip data end early.");
                }
            });
        }
    }

    /// <summary>
    /// GZipStream ends in silence where a file is cut short. A whole file ends with its unpacked size, or with that of
    /// its last part if it was joined from several, or with padding.
    /// </summary>
    private static bool IsComplete(InputFile packed, long total)
    {
        using var stream = packed.OpenSeekable();
        Span<byte> trailer = stackalloc byte[8];
        stream.Position = Math.Max(0, stream.Length - trailer.Length);
        stream.ReadExactly(trailer);
        var size = BinaryPrimitives.ReadUInt32LittleEndian(trailer[4..]);
        return size == (uint)total || !trailer.ContainsAnyExcept((byte)0) || (size < total && HasSecondPart(stream));
    }

    private static bool HasSecondPart(Stream stream)
    {
        stream.Position = 1;
        for (int lastThree = 0, next; (next = stream.ReadByte()) >= 0; )
        {
            lastThree = ((lastThree << 8) | next) & 0xFFFFFF;
            if (lastThree == Signature)
            {
                return true;
            }
        }

        return false;
    }
}
