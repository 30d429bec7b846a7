namespace MsTools.Core.Formats;

/// <summary>Passes a stream on, and shows each piece to an observer. An empty piece marks the end.</summary>
internal sealed class ObservedStream(Stream source, Action<ReadOnlySpan<byte>> observe) : ForwardStream
{
    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty)
        {
            return 0;
        }

        var count = source.Read(buffer);
        observe(buffer[..count]);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }
}

/// <summary>
/// A stretch of a stream that others read too. It keeps its own position, and leaves the stream open.
/// </summary>
internal sealed class SliceStream(Stream source, long start, long length) : ForwardStream
{
    private long done;

    public override int Read(Span<byte> buffer)
    {
        var count = (int)Math.Min(buffer.Length, length - done);
        source.Position = start + done;
        source.ReadExactly(buffer[..count]);
        done += count;
        return count;
    }
}

/// <summary>A stream that can only be read from start to end.</summary>
internal abstract class ForwardStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
