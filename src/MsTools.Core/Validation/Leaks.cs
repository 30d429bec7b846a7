using MsTools.Core.Features;
using MsTools.Core.Learning;

namespace MsTools.Core.Validating;

/// <summary>Warns where the tested spectra had a part in the model that tests them.</summary>
internal static class Leaks
{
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

    public static bool WasTrainedOn(SpectrumModel model, IReadOnlyList<Specimen> tested)
    {
        var wasTrained = false;
        WarnOfTrainingData(model, tested, new() { OnWarning = _ => wasTrained = true });
        return wasTrained;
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

    /// <summary>A sample stays whole, so one that is in two groups makes one group of them.</summary>
    /// <param name="units">For each specimen, what stays together in the splits.</param>
    public static void WarnOfJoinedGroups(IReadOnlyList<Specimen> specimens, int[] units, string key, WorkContext work)
    {
        string[] ValuesOf(IEnumerable<Specimen> some) =>
            [.. some.Select(one => Acquisition.ValueOf(one, key)).OfType<string>().Distinct()];
        var joined = specimens
            .Zip(units)
            .GroupBy(one => one.Second, one => one.First)
            .Where(unit => ValuesOf(unit).Length > 1)
            .MaxBy(unit => unit.Count());
        if (joined is null)
        {
            return;
        }

        var links = specimens
            .Where(one => one.Sample is not null)
            .GroupBy(one => (object)LabelText.Likeness(one.Sample!))
            .Concat(specimens.Where(one => !one.IsCoarse).GroupBy(one => (object)one.Fingerprint))
            .Where(sample => ValuesOf(sample).Length > 1)
            .Select(sample => sample.First().Sample ?? sample.First().Name)
            .Distinct();
        work.Warn(
            $"-GroupBy {key} cannot part all groups, because these samples occur in several and so join them: "
                + $"{DisplayText.Some(links, 5)}. "
                + $"{DisplayText.Some(ValuesOf(joined), 5)} are held out together, with {joined.Count()} of the "
                + $"{specimens.Count} spectra. "
                + "If equal names mean different samples, rename them with Set-SpectrumLabel. If not, leave the "
                + "linking samples out."
        );
    }

    private static string Names(IEnumerable<Specimen> specimens) =>
        DisplayText.Some(specimens.Select(specimen => specimen.Name));
}
