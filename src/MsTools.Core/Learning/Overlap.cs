using System.Collections.Concurrent;

namespace MsTools.Core.Learning;

/// <summary>Does a small job beside a large one, so that the other cores do not wait for its serial parts.</summary>
internal static class Overlap
{
    /// <summary>The results and the order of the warnings are those of doing one after the other.</summary>
    public static (TLarge, TSmall) Run<TLarge, TSmall>(
        Func<WorkContext, TLarge> large,
        Func<WorkContext, TSmall> small,
        WorkContext work
    )
    {
        // A cap on the cores allows no further thread.
        if (work.Threads == 1 || work.Threads < Environment.ProcessorCount)
        {
            return (large(work), small(work));
        }

        ConcurrentQueue<Warning> warnings = [];
        var beside = Task.Run(
            () => small(work with { OnWarning = warnings.Enqueue, OnProgress = null }),
            work.Cancellation
        );
        var results = (large(work), beside.GetAwaiter().GetResult());
        foreach (var warning in warnings)
        {
            work.Warn(warning.Kind, warning.Text);
        }

        return results;
    }
}
