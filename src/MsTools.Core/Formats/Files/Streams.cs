using System.Buffers;

namespace MsTools.Core.Formats;

internal static class Streams
{
    private const int PieceSize = 1 << 16;

    /// <summary>
    /// Reads what is left, or returns null if that is too much. Memory grows with what is really there, never with what
    /// a header claims.
    /// </summary>
    public static byte[]? ReadAtMost(this Stream stream, long limit)
    {
        if (stream.CanSeek)
        {
            var bytes = stream.Length - stream.Position <= limit ? new byte[stream.Length - stream.Position] : null;
            stream.ReadExactly(bytes);
            return bytes;
        }

        // Borrowed pieces spare the collector the large arrays that a growing buffer leaves behind.
        List<byte[]> pieces = [];
        try
        {
            var total = 0L;
            while (total == (long)pieces.Count * PieceSize && total <= limit)
            {
                pieces.Add(ArrayPool<byte>.Shared.Rent(PieceSize));
                total += stream.ReadAtLeast(pieces[^1].AsSpan(0, PieceSize), PieceSize, throwOnEndOfStream: false);
            }

            return total <= limit ? Joined(pieces, (int)total) : null;
        }
        finally
        {
            pieces.ForEach(piece => ArrayPool<byte>.Shared.Return(piece));
        }
    }

    /// <summary>A file that vanishes when it is closed.</summary>
    public static FileStream Temporary() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );

    private static byte[] Joined(List<byte[]> pieces, int total)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(total);
        for (var start = 0; start < total; start += PieceSize)
        {
            pieces[start / PieceSize].AsSpan(0, Math.Min(PieceSize, total - start)).CopyTo(bytes.AsSpan(start));
        }

        return bytes;
    }
}
