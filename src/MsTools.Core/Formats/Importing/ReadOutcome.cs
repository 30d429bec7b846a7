namespace MsTools.Core.Formats;

/// <summary>One thing that came of reading a file: a spectrum, a fault or a warning.</summary>
public sealed record ReadOutcome(Spectrum? Spectrum = null, MsToolsException? Fault = null, string? Warning = null)
{
    /// <summary>The file that a fault is in.</summary>
    public string? Path { get; init; }

    internal string? Remark { get; init; }

    /// <summary>Whether only the spacing of the points told a peak list from a profile.</summary>
    internal bool IsGuessed { get; init; }
}
