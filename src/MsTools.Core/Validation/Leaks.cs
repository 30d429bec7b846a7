using System.Text.RegularExpressions;
using MsTools.Core.Features;

namespace MsTools.Core.Validating;

/// <summary>Warns where the tested spectra had a part in the model that tests them.</summary>
internal static partial class Leaks
{
    // A longer run of names is a series of samples, as control_1 to control_40 are.
    private const int MostReplicates = 12;

    /// <param name="history">What was done to the spectra before they arrived.</param>
    public static void WarnOfEarlyFit(Recipe history, bool retrains, WorkContext work)
    {
        string[] fitted = [.. history.Steps.Where(step => step.LearnsFromSet).Select(step => step.Command)];
        if (fitted.Length > 0)
        {
            work.Warn(
                $"A set-wide step was fitted before the split: {DisplayText.Some(fitted)}. "
                    + (
                        retrains
                            ? "It has seen the held-out spectra, so"
                            : "If these spectra were among those that it was fitted on,"
                    )
                    + " the figures may be too good. Give raw spectra: the model runs its own recipe."
            );
        }
    }

    public static void WarnOfTrainingData(SpectrumModel model, IReadOnlyList<Specimen> tested, WorkContext work)
    {
        var fingerprints = model.Fingerprints.ToHashSet();
        var samples = model.SampleKeys.ToHashSet();

        // A model that merges replicates knows a sample by the sum of their fingerprints.
        var merged = tested
            .Where(one => one.Sample is not null)
            .AggregateBy(one => one.Sample!, 0L, (sum, one) => unchecked(sum + one.Fingerprint))
            .Where(sample => fingerprints.Contains(sample.Value))
            .Select(sample => sample.Key)
            .ToHashSet<string?>();
        var seen = tested.ToLookup(one => fingerprints.Contains(one.Fingerprint) || merged.Contains(one.Sample));
        if (seen[true].Any())
        {
            work.Warn(
                $"The model was trained on {seen[true].Count()} of these {tested.Count} spectra ({Names(seen[true])}), "
                    + "so the figures are too good. Test it on other spectra, "
                    + "or add -Fold 5 to train it anew without each part in turn."
            );
        }

        var replicates = seen[false].Where(one => one.SampleKey is { } key && samples.Contains(key)).ToList();
        if (replicates.Count > 0)
        {
            work.Warn(
                $"The model was trained on replicates of {replicates.Count} of these {tested.Count} spectra "
                    + $"({Names(replicates)}), to judge by their Sample, so the figures measure only repeatability. "
                    + "Test it on other samples, or add -Fold 5."
            );
        }
    }

    /// <summary>
    /// No split can keep together what nobody has marked, and shuffled labels do not give it away either. Only the
    /// names can.
    /// </summary>
    public static void WarnOfUnmarkedReplicates(IReadOnlyList<Specimen> specimens, WorkContext work)
    {
        var families = specimens
            .Where(one => one.Sample is null && ReplicateMark().IsMatch(one.Name))
            .GroupBy(one => (one.Class, Stem: ReplicateMark().Replace(one.Name, "")))
            .Where(family => family.Count() is > 1 and <= MostReplicates)
            .ToList();
        var count = families.Sum(family => family.Count());
        if (
            2 * count >= specimens.Count
            && families.CountBy(family => family.Key.Class!).Any(inClass => inClass.Value > 1)
        )
        {
            work.Warn(
                $"Some spectra are named like replicates but have no Sample: {count} of the {specimens.Count}, "
                    + $"such as {Names(families[0])}. Replicates on both sides of a split make the figures too good. "
                    + "Name the samples with -Pattern or -SampleSheet of Import-Spectrum."
            );
        }
    }

    [GeneratedRegex(
        @"(?<=.)[ ._-]((r|rep|replicate)?\d{1,2}|[a-f])$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ReplicateMark();

    private static string Names(IEnumerable<Specimen> specimens) =>
        DisplayText.Some(specimens.Select(specimen => specimen.Name));
}
