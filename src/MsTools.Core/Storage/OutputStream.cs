namespace MsTools.Core.Storage;

/// <summary>
/// An unbuffered file whose write faults name the file that the user asked for. After a fault it drops all further
/// bytes, so that closing the writers above it cannot throw a second time.
/// </summary>
/// <param name="shownPath">The file that these bytes are meant for.</param>
/// <param name="viaFolder">Where they wait meanwhile, if that is not beside it.</param>
internal sealed class OutputStream(string path, FileStreamOptions options, string shownPath, string? viaFolder = null)
    : FileStream(path, options)
{
    private MsToolsException? failure;

    // In a subclass of FileStream, every other way to write leads here.
    public override void Write(byte[] buffer, int offset, int count)
    {
        if (failure is null)
        {
            Guard(Position + count, () => base.Write(buffer, offset, count));
        }
    }

    public override void WriteByte(byte value) => Write([value], 0, 1);

    /// <summary>Returns once all that was written would survive a power cut.</summary>
    public void MakeSafe()
    {
        if (failure is not null)
        {
            throw failure;
        }

        Guard(Length, () => Flush(flushToDisk: true));
    }

    private void Guard(long size, Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (fault.IsWriteFault())
        {
            failure = WriteFaults.Stopped(shownPath, size, fault, viaFolder);
            throw failure;
        }
    }
}
