namespace MsTools.Core.Formats;

/// <summary>Keeps the labels of a watch up to date with a sample sheet that grows through the day.</summary>
internal sealed class WatchedSheet(WatchOptions options, WorkContext work)
{
    private string? readStamp;
    private (string? Stamp, double Since) seen;

    public Labeller Labels { get; private set; } = options.Labels;

    /// <summary>False while the sheet is being changed. Its labels may then be out of date.</summary>
    public bool IsSettled => seen.Stamp == readStamp;

    /// <summary>Reads the sheet again if it has changed and settled, and tells whether it did.</summary>
    public bool Refresh(double now)
    {
        if (Labels.Sheet?.Path is not { } path)
        {
            return false;
        }

        string? stamp = null;
        FileFaults.Catch(() => stamp = FileVersion.StampOf(path));
        if (stamp != seen.Stamp)
        {
            seen = (stamp, now);
        }

        if (IsSettled || now - seen.Since < options.Settle)
        {
            return false;
        }

        readStamp = stamp;
        var fault = FileFaults.Catch(() =>
            Labels = Labels with { Sheet = Labels.Sheet.ReadAgain(options.Reading, work) }
        );
        if (fault is not null)
        {
            work.Warn($"The watch goes on with the sample sheet as it was. {fault.Message}");
        }

        return true;
    }
}
