using System.Collections.Concurrent;

namespace MsTools.Reports.Workbench;

/// <summary>
/// Hands work to the thread that waits in the cmdlet, the only one on which steps written in PowerShell can run.
/// </summary>
internal sealed class PipelineThread : TaskScheduler, IDisposable
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentQueue<Task> waiting = new();
    private readonly SemaphoreSlim arrivals = new(0);

    public Task<T> Run<T>(Func<T> job, CancellationToken abandoned) =>
        Task
            .Factory.StartNew(
                job,
                abandoned,
                TaskCreationOptions.HideScheduler | TaskCreationOptions.RunContinuationsAsynchronously,
                this
            )
            .WaitAsync(abandoned);

    /// <summary>Does the jobs, in their order, on the calling thread.</summary>
    public void WorkUntil(Func<bool> isOver, CancellationToken cancellation)
    {
        while (!isOver())
        {
            if (arrivals.Wait(Glance, cancellation) && waiting.TryDequeue(out var task))
            {
                TryExecuteTask(task);
            }
        }
    }

    public void Dispose() => arrivals.Dispose();

    protected override void QueueTask(Task task)
    {
        waiting.Enqueue(task);
        arrivals.Release();
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task> GetScheduledTasks() => waiting;
}
