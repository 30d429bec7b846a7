using System.Runtime.ExceptionServices;

namespace MsTools;

/// <summary>How long work may run: on how many cores, until when, and where its progress and warnings go.</summary>
public sealed record WorkContext
{
    /// <summary>Uses every core, cannot be cancelled, and reports to nobody.</summary>
    public static WorkContext Default { get; } = new();

    /// <summary>The most threads to use. With 1, everything runs on the calling thread.</summary>
    public int Threads { get; internal init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; internal init; }

    internal Action<Warning>? OnWarning { get; init; }

    internal Action<string, double>? OnProgress { get; init; }

    /// <summary>
    /// Set while one fold of a validation trains. The validation checks the whole set for pitfalls, so the fold need
    /// not.
    /// </summary>
    internal bool IsFold { get; init; }

    /// <summary>Set while spectra are processed to be classified. No step may then go by their known classes.</summary>
    internal bool HidesClasses { get; init; }

    /// <summary>The context for work nested in a parallel loop: one thread, and no progress of its own.</summary>
    public WorkContext Nested() => this with { Threads = 1, OnProgress = null };

    /// <summary>Warns the user. Any thread may call this.</summary>
    public void Warn(string message) => Warn(kind: message, message);

    /// <summary>
    /// Warns of something that may recur with other names and numbers. A validation gives each kind once.
    /// </summary>
    internal void Warn(string kind, string message) => OnWarning?.Invoke(new(kind, message));

    /// <summary>Shows progress from 0 to 1, and stops the work if it was cancelled. Any thread may call this.</summary>
    public void Report(string activity, double share)
    {
        Cancellation.ThrowIfCancellationRequested();
        OnProgress?.Invoke(activity, share);
    }

    /// <summary>Computes one result for each index, in parallel, and returns them in order.</summary>
    public T[] Map<T>(string activity, int count, Func<int, T> compute)
    {
        var results = new T[count];
        For(activity, count, index => results[index] = compute(index));
        return results;
    }

    /// <summary>
    /// Runs the body once for each index, in parallel. Of several failures, it throws that of the lowest index.
    /// </summary>
    public void For(string activity, int count, Action<int> body)
    {
        var loop = new SharedLoop(this, activity, count, body);
        var helpers = new Task[Math.Max(0, Math.Min(Threads, count) - 1)];
        for (var i = 0; i < helpers.Length; i++)
        {
            helpers[i] = Task.Run(loop.Run, CancellationToken.None);
        }

        loop.Run();
        Task.WaitAll(helpers, CancellationToken.None);
        loop.Failure?.Throw();
    }

    /// <summary>
    /// Hands out indexes in ascending order, so the first failure is the same on any number of cores.
    /// </summary>
    private sealed class SharedLoop(WorkContext work, string activity, int count, Action<int> body)
    {
        private readonly Lock gate = new();
        private int taken = -1;
        private int failedAt = int.MaxValue;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public void Run()
        {
            int index;
            while ((index = Interlocked.Increment(ref taken)) < count && index < Volatile.Read(ref failedAt))
            {
                try
                {
                    work.Report(activity, (double)index / count);
                    body(index);
                }
                catch (Exception exception)
                {
                    Fail(index, exception);
                }
            }
        }

        private void Fail(int index, Exception exception)
        {
            lock (gate)
            {
                if (index < failedAt)
                {
                    (failedAt, Failure) = (index, ExceptionDispatchInfo.Capture(exception));
                }
            }
        }
    }
}
