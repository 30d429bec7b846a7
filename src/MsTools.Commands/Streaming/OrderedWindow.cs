namespace MsTools.Commands;

/// <summary>
/// Runs a bounded number of jobs at once, and delivers their results in order on the pipeline's thread.
/// </summary>
internal sealed class OrderedWindow<T>(WorkContext work, Action<T> deliver)
{
    // A few waiting jobs keep the cores busy while the pipeline's thread is downstream. A cap on the cores allows none.
    private const int JobsPerCore = 8;

    private readonly Queue<Task<T>> pending = new();
    private readonly int size =
        work.Threads < Environment.ProcessorCount ? work.Threads : JobsPerCore * Environment.ProcessorCount;

    /// <param name="moreFollow">
    /// Whether another job is known to follow at once. If not, everything is delivered now: a cmdlet can write only
    /// while PowerShell calls it, and the next call may be hours away.
    /// </param>
    public void Add(Func<T> job, bool moreFollow)
    {
        if (work.Threads == 1 || (!moreFollow && pending.Count == 0))
        {
            deliver(job());
            return;
        }

        pending.Enqueue(Task.Run(job, work.Cancellation));
        if (pending.Count >= size && size > work.Threads)
        {
            // Each waking of this thread takes a core from a worker, so it sleeps until there is much to deliver.
            Task.WaitAny([pending.ElementAt(size / 2)], work.Cancellation);
        }

        while (pending.Count > 0 && (!moreFollow || pending.Count >= size || pending.Peek().IsCompleted))
        {
            DeliverOldest();
        }
    }

    public void Drain()
    {
        while (pending.Count > 0)
        {
            DeliverOldest();
        }
    }

    /// <summary>Waits for the jobs under way, and drops their results.</summary>
    public void Abandon()
    {
        Task.WhenAll(pending.ToArray<Task>())
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
            .GetAwaiter()
            .GetResult();
        pending.Clear();
    }

    private void DeliverOldest()
    {
        var result = pending.Peek().WaitAsync(work.Cancellation).GetAwaiter().GetResult();
        _ = pending.Dequeue();
        deliver(result);
    }
}
