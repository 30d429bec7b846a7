namespace MsTools.Core.Formats;

internal static class Streams
{
    /// <summary>Reads what is left, or returns null if that is too much. Memory grows with what is really there, never with what a header claims.</summary>
    public static byte[]? ReadAtMost(this Stream stream, long limit)
    {
        if (stream.CanSeek)
        {
            var bytes = stream.Length - stream.Position <= limit ? new byte[stream.Length - stream.Position] : null;
            stream.ReadExactly(bytes);
            return bytes;
        }

        using var copy = new MemoryStream();
        Span<byte> buffer = stackalloc byte[1 << 14];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if (copy.Length + count > limit)
            {
                return null;
            }

            copy.Write(buffer[..count]);
        }

        return copy.ToArray();
    }

    /// <summary>A file that vanishes when it is closed.</summary>
    public static FileStream Temporary() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
}
