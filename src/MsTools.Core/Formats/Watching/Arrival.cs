namespace MsTools.Core.Formats;

/// <summary>What a finished file holds, or the files of one sample.</summary>
/// <param name="Versions">The files, to be recorded as done once their spectra have been dealt with.</param>
public sealed record Arrival(IReadOnlyList<FileVersion> Versions, IEnumerable<ReadOutcome> Outcomes);
