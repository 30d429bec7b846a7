using System.Collections;
using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>Sends a watch's spectra down the pipeline, and records each file once what was made of it is safe.</summary>
internal sealed class WatchLedger : IDisposable
{
    private readonly PSCmdlet watch;
    private readonly LiveFeed feed;
    private readonly InvocationInfo[] laterCommands;
    private readonly string? statePath;
    private readonly List<(int Batch, IReadOnlyList<FileVersion> Files)> passedOn = [];
    private WatchState? state;
    private object? lastError;

    /// <param name="skipped">The files to record at once, unread.</param>
    public WatchLedger(PSCmdlet watch, string? statePath, IEnumerable<FileVersion> skipped)
    {
        this.watch = watch;
        this.statePath = statePath;
        laterCommands = [.. Pipeline.Downstream(watch)];
        feed = new(watch, RecordLate)
        {
            IsRehearsal =
                LanguagePrimitives.IsTrue(watch.GetVariableValue("WhatIfPreference"))
                || laterCommands.Any(Pipeline.IsRehearsal),
        };
        if (statePath is not null && feed.IsRehearsal)
        {
            Done = WatchState.Peek(statePath);
        }
        else if (statePath is not null)
        {
            state = new(statePath);
            state.Record(skipped);
            Done = state.Done;
            WarnOfUnseenHolders();
        }
    }

    /// <summary>What earlier watches recorded.</summary>
    public IReadOnlyList<FileVersion> Done { get; } = [];

    /// <inheritdoc cref="LiveFeed.Collectors"/>
    public IEnumerable<string> Collectors => feed.Collectors;

    private IEnumerable<object> SessionErrors =>
        (watch.GetVariableValue("global:Error") as ArrayList ?? []).Cast<object>();

    /// <param name="wasRead">Asked afterwards: whether all the files could be opened.</param>
    public void PassOn(IReadOnlyList<FileVersion> files, IEnumerable<Spectrum> spectra, Func<bool> wasRead)
    {
        NoteErrorsSoFar();
        feed.Write(spectra);
        if (state is not null && wasRead())
        {
            passedOn.Add((feed.Batch, files));
        }

        if (ForgetIfUnsaved() is { } warning)
        {
            watch.WriteWarning(warning);
        }
    }

    /// <summary>Records the files that no later command holds.</summary>
    public void RecordFinished()
    {
        var firstUnfinished = feed.FirstUnfinished;
        var finished = passedOn.TakeWhile(passed => passed.Batch < firstUnfinished).ToList();
        if (finished.Count > 0 && !feed.IsRehearsal)
        {
            Record(finished.SelectMany(passed => passed.Files));
        }

        passedOn.RemoveRange(0, finished.Count);
        NoteErrorsSoFar();
    }

    public void Dispose()
    {
        state?.Dispose();
        state = null;
    }

    private void Record(IEnumerable<FileVersion> files)
    {
        // A watch inside a function has closed its state before a command outside lets go of the spectra.
        using var reopened = state is null ? new WatchState(statePath!) : null;
        (state ?? reopened)!.Record(files);
    }

    // The watch itself has ended by now, and can no longer write to the pipeline.
    private void RecordLate()
    {
        if (ForgetIfUnsaved() is { } warning)
        {
            watch.Host.UI.WriteWarningLine(warning);
        }

        RecordFinished();
    }

    private void NoteErrorsSoFar()
    {
        lastError = SessionErrors.FirstOrDefault();
        feed.Failure = null;
    }

    private string? ForgetIfUnsaved()
    {
        if (passedOn.Count == 0 || FailureToSave() is not { } failure)
        {
            return null;
        }

        var files = DisplayText.Some(passedOn.Select(passed => passed.Files[0].Path), 3);
        var verb = passedOn.Count == 1 ? "is" : "are";
        passedOn.Clear();
        return $"{files} {verb} not recorded as done, and will be read again by the next watch. "
            + $"A later command failed: {failure.Message}";
    }

    // PowerShell goes on after an error inside ForEach-Object, as when Excel has locked the file of results.
    private Exception? FailureToSave() =>
        feed.Failure
        ?? SessionErrors
            .TakeWhile(error => error != lastError)
            .OfType<ErrorRecord>()
            .FirstOrDefault(error => error.Exception.IsFailureToSave() || IsOfLaterCommand(error))
            ?.Exception;

    // Where-Object turns whatever is thrown behind it into an error of its own, and goes on. An error of ours about a
    // bad spectrum is that spectrum's result.
    private bool IsOfLaterCommand(ErrorRecord error) =>
        error.Exception is not MsToolsException
        && error.InvocationInfo?.MyCommand is { Name.Length: > 0 } command
        && laterCommands.Any(later => later.MyCommand?.Name == command.Name);

    private void WarnOfUnseenHolders()
    {
        var holder = Pipeline.Buffers(watch.MyInvocation)
            ? watch.MyInvocation
            : laterCommands.FirstOrDefault(Pipeline.MayHoldUnseen);
        if (holder is null)
        {
            return;
        }

        var name = holder.MyCommand?.Name is { Length: > 0 } known ? known : "a script block";
        watch.WriteWarning(
            Pipeline.Buffers(holder)
                ? $"The watch cannot see what -OutBuffer of {name} holds back, so results may be lost if the pipeline "
                    + "ends early. Leave it out."
                : $"The watch cannot tell when {name} has saved what it gets, so results may be lost if the pipeline "
                    + "ends early. Save them one by one, as Export-SpectrumResult -Append does."
        );
    }
}
