namespace MsTools.Core.Learning;

/// <summary>What the building of any library warns of.</summary>
internal static class LibraryWarnings
{
    public static void OfSpectra(IEnumerable<string> spectra, string what, WorkContext work)
    {
        string[] names = [.. spectra];
        if (names.Length > 0)
        {
            work.Warn(kind: what, $"{names.Length} of the spectra ({DisplayText.Some(names)}) {what}");
        }
    }

    public static void OfWeakClasses(IEnumerable<string> classes, ValueList<LibraryEntry> entries, WorkContext work)
    {
        var peakCounts = entries.ToDictionary(entry => entry.Class, entry => entry.PeakCount);
        var byCount = classes.Distinct().ToLookup(label => peakCounts.GetValueOrDefault(label));
        if (byCount[0].Any())
        {
            work.Warn(
                "class without entry",
                $"The library has no entry for {DisplayText.Some(byCount[0])}, as none of their spectra has a peak. "
                    + "Measure them again."
            );
        }

        string[] thin =
        [
            .. byCount.Where(group => group.Key is > 0 and < WeightedPeaks.HeaviestRank).SelectMany(group => group),
        ];
        if (thin.Length > 0)
        {
            work.Warn(
                "thin entries",
                $"The entries of {DisplayText.Some(thin)} have fewer than {WeightedPeaks.HeaviestRank} peaks, "
                    + "too few to identify anything reliably. "
                    + "Lower -SignalToNoise in Find-SpectrumPeak, or measure them again."
            );
        }
    }
}
