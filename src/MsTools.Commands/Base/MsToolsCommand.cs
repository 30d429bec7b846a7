using System.Collections.Concurrent;
using System.Diagnostics;
using MsTools.Core.Features;

namespace MsTools.Commands;

/// <summary>
/// What every cmdlet shares: Ctrl+C, progress, warnings from any thread, and our faults as PowerShell errors.
/// </summary>
public abstract class MsToolsCommand : PSCmdlet, IDisposable
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(500);
    private static int lastActivityId;

    private readonly CancellationTokenSource stop = new();
    private readonly ConcurrentQueue<string> warnings = new();
    private readonly int activityId = Interlocked.Increment(ref lastActivityId) & int.MaxValue;
    private long lastProgress = Stopwatch.GetTimestamp();
    private int pipelineThread;
    private bool showsProgress;

    protected MsToolsCommand() => Feed = new(this);

    /// <summary>Pass this to the core.</summary>
    protected WorkContext Work =>
        field ??= new()
        {
            Threads = Threads,
            Cancellation = stop.Token,
            OnWarning = warning => warnings.Enqueue(warning.Text),
            OnProgress = ShowProgress,
        };

    protected virtual int Threads => Environment.ProcessorCount;

    private protected LiveFeed.Listener Feed { get; }

    /// <summary>
    /// Whether input has arrived that is not yet passed on or saved. A watch does not record its file until it is.
    /// Unless it says otherwise, a cmdlet that has an <see cref="End"/> is taken to keep everything until then.
    /// </summary>
    private protected virtual bool HoldsInput => ((Action)End).Method.DeclaringType != typeof(MsToolsCommand);

    /// <summary>The size of the input, such as "30 spectra of 5,000 points", for when memory runs out.</summary>
    private protected virtual string? Workload => null;

    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    protected virtual void Begin() { }

    protected virtual void Process() { }

    protected virtual void End() { }

    /// <summary>Also runs when the pipeline is cut short, in which case <see cref="End"/> never does.</summary>
    protected virtual void Dispose(bool disposing) => stop.Cancel();

    protected sealed override void BeginProcessing() => Guard(Begin);

    protected sealed override void ProcessRecord()
    {
        Guard(Process);
        if (LiveFeed.IsWriting)
        {
            Feed.NoteInput(HoldsInput);
        }
    }

    protected sealed override void EndProcessing()
    {
        Feed.Finish(() => Guard(End));
        if (showsProgress)
        {
            WriteProgress(
                new(activityId, MyInvocation.MyCommand.Name, "Done") { RecordType = ProgressRecordType.Completed }
            );
        }
    }

    protected sealed override void StopProcessing() => stop.Cancel();

    /// <summary>Writes the warnings that the work has raised, then its result. Write each table with this.</summary>
    protected void WriteResult(object result)
    {
        WritePendingWarnings();
        WriteObject(result is FeatureTable table ? TableRows.Linked(table) : result);
    }

    /// <summary>Reports one bad item, and lets the rest go on.</summary>
    protected void WriteFault(Exception fault, object? target)
    {
        if (LiveFeed.IsWriting && fault.IsFailureToSave())
        {
            LiveFeed.NoteFailure(fault);
        }

        WriteError(fault.ToErrorRecord(target));
    }

    /// <summary>Reports a row of a table that a step failed on.</summary>
    protected void WriteRowFault(FeatureRow row, MsToolsException fault) => WriteFault(fault.About(row.Name), row);

    /// <summary>Does the work for one item. A fault in its input is reported, and the rest go on.</summary>
    protected void ForItem(object? target, Action work)
    {
        try
        {
            work();
        }
        catch (Exception fault) when (fault.IsInputFault())
        {
            WriteFault(fault, target);
        }
    }

    /// <summary>
    /// Does the work for each file or folder that -Path or -LiteralPath names. It gets the full path, and what the user
    /// gave.
    /// </summary>
    protected void ForEachPath(string[] paths, string[] literalPaths, Action<string, string> work)
    {
        var literal = ParameterSetName == "LiteralPath";
        foreach (var given in literal ? literalPaths : paths)
        {
            IReadOnlyList<string> found = [];
            ForItem(given, () => found = this.ExistingPaths(given, literal));
            foreach (var path in found)
            {
                ForItem(path, () => work(path, given));
            }
        }
    }

    protected bool WasGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>Refuses parameters that would be ignored, such as those of another method.</summary>
    /// <param name="context">What they do not go with, such as "-Method Snip".</param>
    protected void RefuseParameters(string context, params ReadOnlySpan<string> parameters)
    {
        foreach (var parameter in parameters)
        {
            if (WasGiven(parameter))
            {
                throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    $"-{parameter} does not go with {context}. Leave it out."
                );
            }
        }
    }

    private void Guard(Action stage)
    {
        pipelineThread = Environment.CurrentManagedThreadId;
        try
        {
            stage();
            WritePendingWarnings();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception fault) when (fault.IsInputFault())
        {
            WritePendingWarnings();
            ThrowTerminatingError(fault.ToErrorRecord(target: null));
        }
        catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
        {
            ThrowTerminatingError(Errors.OutOfMemory(MyInvocation.MyCommand.Name, Workload).ToErrorRecord(null));
        }
    }

    private void WritePendingWarnings()
    {
        while (warnings.TryDequeue(out var warning))
        {
            WriteWarning(warning);
        }
    }

    // Only the pipeline's thread may write. It takes part in every parallel loop, so it reports often enough.
    private void ShowProgress(string activity, double share)
    {
        if (
            Environment.CurrentManagedThreadId == pipelineThread
            && Stopwatch.GetElapsedTime(lastProgress) >= ProgressInterval
        )
        {
            lastProgress = Stopwatch.GetTimestamp();
            showsProgress = true;
            WriteProgress(
                new(activityId, MyInvocation.MyCommand.Name, activity)
                {
                    PercentComplete = (int)(100 * Math.Clamp(share, 0, 1)),
                }
            );
        }
    }
}
