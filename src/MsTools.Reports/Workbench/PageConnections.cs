using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace MsTools.Reports.Workbench;

/// <summary>
/// Knows whether a page is open: each holds a connection, over which it hears how the work is going. A browser that
/// closes or crashes drops it, whereas a last message from the page may never be sent.
/// </summary>
/// <param name="patience">
/// How long no page may be open. Null to wait for the first without end, and then as long as a reload takes.
/// </param>
internal sealed class PageConnections(TimeSpan? patience)
{
    private static readonly TimeSpan TimeToReload = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(200);

    private long lastSign = Stopwatch.GetTimestamp();
    private int pages;
    private volatile bool hadPage;
    private volatile Progress? progress;

    public bool IsDeserted =>
        Volatile.Read(ref pages) == 0
        && (hadPage || patience is not null)
        && Stopwatch.GetElapsedTime(Volatile.Read(ref lastSign)) >= (patience ?? TimeToReload);

    /// <summary>Any request shows that a page is on its way.</summary>
    public void Notice() => Volatile.Write(ref lastSign, Stopwatch.GetTimestamp());

    public void Report(string activity, double share) => progress = new(activity, share);

    public Reply Join(CancellationToken left) =>
        new("text/event-stream", ":\n\n") { Continuation = stream => TellAsync(stream, left) };

    private async Task TellAsync(Stream stream, CancellationToken left)
    {
        Interlocked.Increment(ref pages);
        hadPage = true;
        try
        {
            for (Progress? told = null; ; await Task.Delay(Beat, left))
            {
                var now = progress;
                if (now != told)
                {
                    told = now;
                    await stream.WriteAsync(
                        Encoding.UTF8.GetBytes($"data: {JsonSerializer.Serialize(now, JsonSerializerOptions.Web)}\n\n"),
                        left
                    );
                }
            }
        }
        finally
        {
            Notice();
            Interlocked.Decrement(ref pages);
        }
    }

    private sealed record Progress(string Activity, double Share);
}
