namespace MsTools.Core.Learning;

/// <summary>Warns of spectra and classes whose labels the rest of a library contradicts.</summary>
internal sealed class LabelCheck(SourceIndex index, LibraryLimits limits)
{
    // What two spectra of one strain score, for a class that has too few to show it.
    private const double SameStrain = 0.8;
    private const double LowQuantile = 0.1;
    private const double ShareConfused = 1.0 / 3;

    /// <param name="trials">Of the spectra that are new in the library.</param>
    public void Warn(IReadOnlyList<SelfTrial> trials, WorkContext work)
    {
        var twins = trials.GroupBy(trial => trial.Label).Select(TwinOf).OfType<(int Label, int Other)>().ToList();
        if (twins.Count > 0)
        {
            var pairs = twins
                .DistinctBy(pair => (Math.Min(pair.Label, pair.Other), Math.Max(pair.Label, pair.Other)))
                .ToList();
            work.Warn(
                "alike classes",
                "Some classes are so alike that they cannot be told apart: "
                    + Listed(pairs.ConvertAll(pair => $"'{NameOf(pair.Label)}' and '{NameOf(pair.Other)}'"))
                    + ". If one name is mistyped, mend it. If not, expect the verdict Ambiguous or Group for them."
            );
        }

        var strays = trials
            .Where(trial => trial.IsBeaten && !twins.Contains((trial.Label, trial.Rival!.Value)))
            .ToList();
        if (strays.Count > 0)
        {
            work.Warn(
                "stray spectra",
                $"{strays.Count} of the spectra match another class better than their own: "
                    + Listed(
                        strays.ConvertAll(trial =>
                            $"'{index.Sources[trial.Source].Name}' of '{NameOf(trial.Label)}' matches "
                            + $"'{NameOf(trial.Rival!.Value)}'"
                        )
                    )
                    + ". Check their labels."
            );
        }

        var lost = trials.Where(trial => !trial.IsBeaten && trial.Own?.Score < limits.OwnScore(trial.Label, 0.5) / 4);
        LibraryWarnings.OfSpectra(
            lost.Select(trial => index.Sources[trial.Source].Name),
            "are hardly like the others of their class. Check their labels and their quality.",
            work
        );
    }

    private static string Listed(List<string> items)
    {
        const int Most = 5;
        return string.Join("; ", items.Take(Most)) + (items.Count > Most ? $"; and {items.Count - Most} more" : "");
    }

    private string NameOf(int label) => index.Library.Classes[label];

    private (int Label, int Other)? TwinOf(IGrouping<int, SelfTrial> trials)
    {
        var confusions = trials
            .Select(trial => limits.IsThin(trials.Key) ? PassesFor(trial) : trial.Rival)
            .OfType<int>();
        var (other, count) = confusions.CountBy(label => label).OrderByDescending(one => one.Value).FirstOrDefault();
        return count > ShareConfused * index.Library.Entries[trials.Key].Sources.Count ? (trials.Key, other) : null;
    }

    /// <summary>The other class that a spectrum is as like as that class's own spectra are.</summary>
    private int? PassesFor(SelfTrial trial) =>
        trial.Other is { } other
        && other.Score >= (limits.OwnScore(other.Label, LowQuantile) ?? SameStrain)
        && other.Score >= EntryMatcher.ChanceLevel
        && !(other.HeightCosine < limits.MinimumHeightCosineOf(other.Label, LibraryLimits.UsualHeightCosine))
            ? other.Label
            : null;
}
