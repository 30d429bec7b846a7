using MsTools.Core.Features;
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
[Step("Library", "New-SpectrumLibrary -Method Consensus")]
public sealed record ConsensusLearner(
    MassTolerance? Tolerance = null,
    MassTolerance? MaximumDrift = null,
    int PeakCount = 100,
    double MinimumPresence = 0.25,
    double? Threshold = null,
    int MatchCount = 5,
    double MinimumHeightCosine = 0.8
) : Learner
{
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

        var extended = ((ConsensusLearner)Of(library)).Add(library, [.. isKnown[false]], work);
        LibraryRanges.WarnIfNarrowed(library.MassRange, extended.MassRange, work);
        return extended;
    }

    public override Type ModelType() => typeof(SpectrumLibrary);

    public override SpectrumModel Train(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        TrainingSet.ClassesOf([.. spectra.Select(Specimen.Of)], fewest: 1);
        var empty = new SpectrumLibrary
        {
            Recipe = RecipeMatch.RequireSame(spectra),
            Tolerance = Tolerance ?? LibraryRanges.ToleranceFor(spectra),
            MaximumDrift = MaximumDrift ?? LibraryRanges.UsualDrift,
            Threshold = Threshold ?? ConsensusThreshold.Usual,
            TakesSpectra = true,
        };
        return Add(empty, spectra, work);
    }

    public override Func<Spectrum, Prediction> SpectrumScorer(SpectrumModel model) =>
        new ConsensusSearch((SpectrumLibrary)model, this).Identify;

    public override Prediction Decide(SpectrumModel model, Prediction scored, double? threshold)
    {
        var decided = (LibraryPrediction)base.Decide(model, scored, threshold);
        return decided.PredictedClass is null ? decided : decided with { Verdict = LibraryVerdict.Identified };
    }

    public override Prediction Unscored(string reason) => new LibraryPrediction { Reason = reason };

    public override void Check(SpectrumModel model) => LibraryFile.Check((SpectrumLibrary)model);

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
                LibraryWarnings.OfWeakClasses(spectra.Select(spectrum => spectrum.Class!), entries, listening);
                var grown = library with
                {
                    Entries = entries,
                    Classes = [.. entries.Select(entry => entry.Class)],
                    MassRange = LibraryRanges.Joint(
                        library.MassRange,
                        FeatureTables.UsualRange([.. members.Select(member => member.Spectrum)])
                    ),
                };
                return Threshold is null && library.Entries.Count == 0
                    ? grown with
                    {
                        Threshold = ConsensusThreshold.Choose(
                            grown,
                            this,
                            Array.ConvertAll(members, member => member.Spectrum),
                            listening
                        ),
                    }
                    : grown;
            }
        );
        return EntryOwners.Noting(
            added with
            {
                ClassSizes = new(added.Classes, added.Entries.Select(entry => entry.SpectrumCount)),
                Fingerprints = [.. library.Fingerprints, .. added.Fingerprints],
                SampleKeys = [.. library.SampleKeys.Union(added.SampleKeys)],
                Warnings = [.. library.Warnings, .. added.Warnings],
            }
        );
    }

    private ValueList<LibraryEntry> Entries(SpectrumLibrary library, Member[] members, WorkContext work)
    {
        var builder = new ConsensusBuilder(PeakCount, MinimumPresence, MinimumHeightCosine, library, work.Nested());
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

    private static void WarnOf(IEnumerable<Spectrum> spectra, string what, WorkContext work) =>
        LibraryWarnings.OfSpectra(spectra.Select(spectrum => spectrum.Name), what, work);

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

    private sealed record Member(Spectrum Spectrum, PeakTally Peaks);
}
