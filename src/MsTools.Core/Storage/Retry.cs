using System.Diagnostics;

namespace MsTools.Core.Storage;

/// <summary>Waits for a file that another program holds for a moment, as virus scanners and backups do.</summary>
internal static class Retry
{
    public static readonly TimeSpan Briefly = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>Tries until it works or the time is up. It returns the last fault, or null if it worked.</summary>
    public static Exception? For(TimeSpan patience, Action work, CancellationToken cancellation = default)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                work();
                return null;
            }
            catch (Exception fault) when (fault.IsDiskFault())
            {
                if (Stopwatch.GetElapsedTime(start) >= patience)
                {
                    return fault;
                }
            }

            Thread.Sleep(Pause);
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
