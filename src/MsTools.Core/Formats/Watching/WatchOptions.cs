namespace MsTools.Core.Formats;

/// <summary>What a <see cref="FolderWatch"/> reads, and how long it waits. All times are in seconds.</summary>
public sealed record WatchOptions
{
    /// <summary>How long a file must stay unchanged before it is read.</summary>
    public double Settle { get; init; } = 2;

    /// <summary>How long a file that is broken or incomplete must stay unchanged before it is reported.</summary>
    public double Grace { get; init; } = 30;

    /// <summary>How long the files of a sample wait for a further replicate. With null, each file goes alone.</summary>
    public double? Replicates { get; init; }

    public Func<FoundFile, bool> Takes { get; init; } = _ => true;

    public ReadOptions Reading { get; init; } = ReadOptions.Default;

    public Labeller Labels { get; init; } = new();
}
