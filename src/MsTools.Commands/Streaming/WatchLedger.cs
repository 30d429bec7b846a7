using System.Collections;
using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>Sends a watch's spectra down the pipeline, and records each file once what was made of it is safe.</summary>
internal sealed class WatchLedger : IDisposable
{
    private readonly PSCmdlet watch;
    private readonly LiveFeed feed;
    private readonly WatchState? state;
    private readonly List<(int Batch, IReadOnlyList<FileVersion> Files)> passedOn = [];
    private object? lastError;

    /// <param name="skipped">The files to record at once, unread.</param>
    public WatchLedger(PSCmdlet watch, string? statePath, IEnumerable<FileVersion> skipped)
    {
        this.watch = watch;
        feed = new(watch, RecordLate)
        {
            IsRehearsal =
                LanguagePrimitives.IsTrue(watch.GetVariableValue("WhatIfPreference"))
                || Pipeline.After(watch).Any(Pipeline.IsRehearsal),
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
            state?.Record(finished.SelectMany(passed => passed.Files));
        }

        passedOn.RemoveRange(0, finished.Count);
        NoteErrorsSoFar();
    }

    public void Dispose() => state?.Dispose();

    // The watch itself has ended by now, and can no longer write to the pipeline.
    private void RecordLate()
    {
        if (ForgetIfUnsaved() is { } warning)
        {
            watch.Host.UI.WriteWarningLine(warning);
        }

        RecordFinished();
    }

    private void NoteErrorsSoFar() => lastError = SessionErrors.FirstOrDefault();

    private string? ForgetIfUnsaved()
    {
        if (passedOn.Count == 0 || FailureToSave() is not { } failure)
        {
            return null;
        }

        var files = DisplayText.Some(passedOn.Select(passed => $"'{passed.Files[0].Path}'"), 3);
        var verb = passedOn.Count == 1 ? "is" : "are";
        passedOn.Clear();
        return $"{files} {verb} not recorded as done, and will be read again by the next watch. "
            + $"A later command failed: {failure.Message}";
    }

    // PowerShell goes on after an error inside ForEach-Object, as when Excel has locked the file of results.
    private Exception? FailureToSave() =>
        SessionErrors
            .TakeWhile(error => error != lastError)
            .OfType<ErrorRecord>()
            .Where(error => error.CategoryInfo.Category != ErrorCategory.ResourceExists)
            .Select(error => error.Exception.GetBaseException())
            .FirstOrDefault(fault =>
                fault is IOException or UnauthorizedAccessException or MsToolsException { Kind: ErrorKind.FileAccess }
            );

    private void WarnOfUnseenHolders()
    {
        if (Pipeline.After(watch).FirstOrDefault(Pipeline.MayHoldUnseen) is { } holder)
        {
            var name = holder.MyCommand?.Name is { Length: > 0 } known ? known : "a script block";
            watch.WriteWarning(
                $"The watch cannot tell when {name} has saved what it gets, so results may be lost if the pipeline "
                    + "ends early. Save them with Export-SpectrumResult -Append, or inside ForEach-Object."
            );
        }
    }
}
