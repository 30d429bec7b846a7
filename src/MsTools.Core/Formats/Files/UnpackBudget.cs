namespace MsTools.Core.Formats;

/// <summary>How much may be unpacked from one file on the disk, through all the layers in it.</summary>
internal sealed class UnpackBudget(long packedBytes)
{
    private readonly long limit = Math.Max(Limits.UnpackedBytes, Limits.PackingRatio * packedBytes);
    private long spent;

    public void Spend(long bytes)
    {
        if (bytes < 0 || bytes > limit - spent)
        {
            throw Limits.Exceeded(
                "It unpacks to",
                limit,
                "bytes for a file of its size",
                "If it is sound, unpack it yourself first."
            );
        }

        spent += bytes;
    }
}
