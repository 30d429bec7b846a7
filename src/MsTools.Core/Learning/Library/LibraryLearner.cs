using MsTools.Core.Features;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>Builds and searches a library of consensus peak lists.</summary>
/// <param name="Tolerance">Left out, it is 0.1%, or two spacings of the points where that is coarser.</param>
/// <param name="MaximumDrift">Left out, it is 0.2%.</param>
/// <param name="PeakCount">How many of the highest peaks of a spectrum or an entry are compared.</param>
/// <param name="MinimumPresence">
/// The share of a class's spectra that must have a peak for it to be in the consensus.
/// </param>
/// <param name="Threshold">Left out, it is 0.5, or higher where the classes are alike.</param>
/// <param name="MatchCount">How many matches a prediction describes.</param>
/// <param name="MinimumHeightCosine">The agreement of the heights that scores one half.</param>
[Step("Library", "New-SpectrumLibrary")]
public sealed record LibraryLearner(
    MassTolerance? Tolerance = null,
    MassTolerance? MaximumDrift = null,
    int PeakCount = 100,
    double MinimumPresence = 0.25,
    double? Threshold = null,
    int MatchCount = 5,
    double MinimumHeightCosine = 0.8
) : Learner
{
    // The closeness is zero at the tolerance, and the same peak often falls on the next point.
    private const int ToleranceInPoints = 2;

    // A range that loses more than this of an end's mass has lost more than calibration explains.
    private const double NotableLossOfRange = 0.02;

    private static readonly MassTolerance UsualDrift = new(0.2, MassUnit.Percent);

    public int PeakCount { get; } = Require.InRange(PeakCount, WeightedPeaks.HeaviestRank, 10_000);

    public double MinimumPresence { get; } = Require.InRange(MinimumPresence, 0, 1);

    public double? Threshold { get; } = Require.InRange(Threshold, 0, 1);

    public int MatchCount { get; } = Require.InRange(MatchCount, 1, 1000);

    public double MinimumHeightCosine { get; } = Require.InRange(MinimumHeightCosine, 0, 0.999);

    /// <summary>A library with further spectra in it. They may be raw: the rest of its recipe is run on them.</summary>
    public static SpectrumLibrary Extend(SpectrumLibrary library, IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        TrainingSet.ClassesOf([.. spectra.Select(Specimen.Of)], fewest: 1);
        var outcomes = RecipeRunner.Complete(
            library.Recipe,
            "the library",
            spectra,
            (spectrum, fault) => throw fault.About(spectrum.Name),
            work
        );
        foreach (var stopped in outcomes.Where(outcome => !outcome.Passed))
        {
            work.Warn($"'{stopped.Spectrum.Name}' was left out of the library: {stopped.Reason}");
        }

        var known = library.Fingerprints.ToHashSet();
        var isKnown = outcomes.Passed().ToLookup(spectrum => known.Contains(spectrum.Origin.Fingerprint));
        WarnOf(isKnown[true], "are in the library already, and were not added again.", work);
        if (!isKnown[false].Any())
        {
            return library;
        }

        var extended = ((LibraryLearner)Of(library)).Add(library, [.. isKnown[false]], work);
        if (
            library.MassRange is { } before
            && extended.MassRange is { } after
            && (
                after.Minimum > before.Minimum + NotableLossOfRange * Math.Abs(before.Minimum)
                || after.Maximum < before.Maximum * (1 - NotableLossOfRange)
            )
        )
        {
            work.Warn(
                $"The new spectra narrow the library's range from m/z {before} to {after}. "
                    + "Peaks outside it are no longer compared."
            );
        }

        return extended;
    }

    public override Type ModelType() => typeof(SpectrumLibrary);

    public override SpectrumModel Train(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        TrainingSet.ClassesOf([.. spectra.Select(Specimen.Of)], fewest: 1);
        var empty = new SpectrumLibrary
        {
            Recipe = RecipeMatch.RequireSame(spectra),
            Tolerance = Tolerance
                ?? new(Math.Round(new MassAccuracy(spectra).Typical(ToleranceInPoints).Value, 2), MassUnit.Percent),
            MaximumDrift = MaximumDrift ?? UsualDrift,
            Threshold = Threshold ?? LibraryThreshold.Usual,
            TakesSpectra = true,
        };
        return Add(empty, spectra, work);
    }

    public override Func<Spectrum, Prediction> SpectrumScorer(SpectrumModel model) =>
        new LibrarySearch((SpectrumLibrary)model, this).Identify;

    public override Prediction Decide(SpectrumModel model, Prediction scored, double? threshold)
    {
        var decided = (LibraryPrediction)base.Decide(model, scored, threshold);
        return decided.PredictedClass is null ? decided : decided with { Verdict = LibraryVerdict.Identified };
    }

    public override Prediction Unscored(string reason) => new LibraryPrediction { Reason = reason };

    public override void Check(SpectrumModel model)
    {
        var entries = ((SpectrumLibrary)model).Entries;
        ModelFile.Require(entries.Select(entry => entry.Class).SequenceEqual(model.Classes), "entries");
        ModelFile.Require(
            entries.All(entry =>
                entry is { SpectrumCount: > 0, PeakCount: > 0, HeightScatter: >= 0 and <= 1 }
                && IsSound(entry.Consensus)
                && IsSound(entry.Reserve)
            ),
            "peaks"
        );
    }

    // One spectrum of a class is all that a library asks for.
    protected override void WarnOfSet(IReadOnlyList<Specimen> specimens, WorkContext work) =>
        Pitfalls.WarnOfMeasurement(specimens, work);

    private SpectrumLibrary Add(SpectrumLibrary library, IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        foreach (var spectrum in spectra)
        {
            About(spectrum, () => Require.Peaks(spectrum));
        }

        var lists = work.Map("Choosing peaks", spectra.Count, index => new Member(
            spectra[index],
            WeightedPeaks.Strongest(spectra[index], PeakCount)
        ));
        Member[] members = [.. lists.Where(member => member.Peaks.Mz.Length > 0)];
        if (members.Length == 0)
        {
            throw new MsToolsException(
                "No spectrum has a peak, so there is nothing to put in a library. "
                    + "Lower -SignalToNoise in Find-SpectrumPeak."
            );
        }

        var added = (SpectrumLibrary)Finish(
            [.. members.Select(member => Specimen.Of(member.Spectrum))],
            work,
            listening =>
            {
                WarnOf(
                    spectra.Except(members.Select(member => member.Spectrum)),
                    "have no peak, and were left out of the library.",
                    listening
                );
                var entries = Entries(library, members, listening);
                WarnOfWeakClasses(spectra, entries, listening);
                var grown = library with
                {
                    Entries = entries,
                    Classes = [.. entries.Select(entry => entry.Class)],
                    MassRange = JointRange(library, members),
                };
                return Threshold is null && library.Entries.Count == 0
                    ? grown with
                    {
                        Threshold = LibraryThreshold.Choose(
                            grown,
                            this,
                            Array.ConvertAll(members, member => member.Spectrum),
                            listening
                        ),
                    }
                    : grown;
            }
        );
        return added with
        {
            ClassSizes = new(added.Classes, added.Entries.Select(entry => entry.SpectrumCount)),
            Fingerprints = [.. library.Fingerprints, .. added.Fingerprints],
            SampleKeys = [.. library.SampleKeys.Union(added.SampleKeys)],
            Warnings = [.. library.Warnings, .. added.Warnings],
        };
    }

    private ValueList<LibraryEntry> Entries(SpectrumLibrary library, Member[] members, WorkContext work)
    {
        var builder = new ConsensusBuilder(this, library, work.Nested());
        var entries = library.Entries.ToDictionary(entry => entry.Class);
        var classes = members.GroupBy(member => member.Spectrum.Class!, member => member.Peaks).ToArray();
        foreach (
            var entry in work.Map("Building entries", classes.Length, index =>
                builder.Build(classes[index].Key, entries.GetValueOrDefault(classes[index].Key), [.. classes[index]])
            )
        )
        {
            entries[entry.Class] = entry;
        }

        var strays = work.Map("Checking entries", members.Length, index =>
            entries[members[index].Spectrum.Class!] is { SpectrumCount: > 1 } entry
            && builder.Fit(members[index].Peaks, entry.Consensus, entry.HeightScatter).Score < library.Threshold
        );
        WarnOf(
            members.Where((_, index) => strays[index]).Select(member => member.Spectrum),
            "score below the threshold against the entry of their own class. Check their labels and their quality.",
            work
        );
        return [.. entries.Values.OrderBy(entry => entry.Class, StringComparer.Ordinal)];
    }

    private static void WarnOfWeakClasses(
        IReadOnlyList<Spectrum> spectra,
        ValueList<LibraryEntry> entries,
        WorkContext work
    )
    {
        var peakCounts = entries.ToDictionary(entry => entry.Class, entry => entry.PeakCount);
        var byCount = spectra
            .Select(spectrum => spectrum.Class!)
            .Distinct()
            .ToLookup(label => peakCounts.GetValueOrDefault(label));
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

    private static MassRange? JointRange(SpectrumLibrary library, Member[] members) =>
        (library.MassRange, FeatureTables.UsualRange([.. members.Select(member => member.Spectrum)])) switch
        {
            ({ } earlier, { } added) => MassRange.Common([earlier, added])
                ?? throw new MsToolsException(
                    $"The new spectra cover m/z {added}, and the library {earlier}. "
                        + "Make a library of their own for them."
                ),
            var (earlier, added) => earlier ?? added,
        };

    private static void WarnOf(IEnumerable<Spectrum> spectra, string what, WorkContext work)
    {
        string[] names = [.. spectra.Select(spectrum => spectrum.Name)];
        if (names.Length > 0)
        {
            work.Warn(kind: what, $"{names.Length} of the spectra ({DisplayText.Some(names)}) {what}");
        }
    }

    private static void About(Spectrum spectrum, Action check)
    {
        try
        {
            check();
        }
        catch (MsToolsException fault)
        {
            throw fault.About(spectrum.Name);
        }
    }

    private static bool IsSound(PeakTally tally) =>
        tally.Intensity.Length == tally.Mz.Length
        && tally.Presence.Length == tally.Mz.Length
        && tally.Mz.Concat(tally.Intensity).Concat(tally.Presence).All(value => value > 0 && double.IsFinite(value))
        && tally.Mz.Zip(tally.Mz.Skip(1)).All(pair => pair.First <= pair.Second);

    private sealed record Member(Spectrum Spectrum, PeakTally Peaks);
}
