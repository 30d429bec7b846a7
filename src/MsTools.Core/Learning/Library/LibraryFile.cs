namespace MsTools.Core.Learning;

/// <summary>Takes in a library that was loaded.</summary>
internal static class LibraryFile
{
    public static void Check(SpectrumLibrary library)
    {
        var entries = library.Entries;
        ModelFile.Require(entries.Select(entry => entry.Class).SequenceEqual(library.Classes), "entries");
        ModelFile.Require(
            entries.All(entry =>
                entry is { SpectrumCount: > 0, PeakCount: > 0, HeightScatter: >= 0 and <= 1 }
                && IsSound(entry.Consensus)
                && IsSound(entry.Reserve)
                && entry.Sources.All(source =>
                    source.SpectrumCount > 0 && (source.Peaks is null || IsSound(source.Peaks))
                )
            ),
            "peaks"
        );
        EntryOwners.Noting(library);
    }

    private static bool IsSound(PeakTally tally) =>
        tally.Intensity.Length == tally.Mz.Length
        && tally.Presence.Length == tally.Mz.Length
        && tally.Mz.Concat(tally.Intensity).Concat(tally.Presence).All(value => value > 0 && double.IsFinite(value))
        && tally.Mz.Zip(tally.Mz.Skip(1)).All(pair => pair.First <= pair.Second);
}
