namespace MsTools.Core.Formats;

internal static class Streams
{
    /// <summary>Reads what is left. Memory grows with what is really there, never with what a header claims.</summary>
    public static byte[] ReadToEnd(this Stream stream, long limit, Func<MsToolsException> tooLarge)
    {
        if (stream.CanSeek)
        {
            var bytes = stream.Length - stream.Position <= limit ? new byte[stream.Length - stream.Position] : throw tooLarge();
            stream.ReadExactly(bytes);
            return bytes;
        }

        using var copy = new MemoryStream();
        Span<byte> buffer = stackalloc byte[1 << 14];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            copy.Write(copy.Length + count <= limit ? buffer[..count] : throw tooLarge());
        }

        return copy.ToArray();
    }
}
