using MsTools.Core.Features;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>Builds and searches a library that keeps the peaks of every spectrum.</summary>
/// <param name="Tolerance">Left out, it is 0.1%, or two spacings of the points where that is coarser.</param>
/// <param name="MaximumDrift">Left out, it is 0.2%.</param>
/// <param name="PeakCount">How many of the highest peaks of a spectrum are compared.</param>
/// <param name="MinimumPresence">
/// The share of a class's spectra that must have a peak for it to be in the consensus.
/// </param>
/// <param name="Threshold">Left out, each class learns its own.</param>
/// <param name="MatchCount">How many matches a prediction describes.</param>
/// <param name="MinimumHeightCosine">Left out, it is 0.8 where the library needs the test of heights.</param>
/// <param name="Taxon">The Metadata name that groups the classes.</param>
[Step("Library", "New-SpectrumLibrary", Version = 2)]
public sealed record LibraryLearner(
    MassTolerance? Tolerance = null,
    MassTolerance? MaximumDrift = null,
    int PeakCount = 100,
    double MinimumPresence = 0.25,
    double? Threshold = null,
    int MatchCount = 5,
    double? MinimumHeightCosine = null,
    string? Taxon = null
) : Learner
{
    public int PeakCount { get; } = Require.InRange(PeakCount, WeightedPeaks.HeaviestRank, 10_000);

    public double MinimumPresence { get; } = Require.InRange(MinimumPresence, 0, 1);

    public double? Threshold { get; } = Require.InRange(Threshold, 0, 1);

    public int MatchCount { get; } = Require.InRange(MatchCount, 1, 1000);

    public double? MinimumHeightCosine { get; } = Require.InRange(MinimumHeightCosine, 0, 0.999);

    /// <summary>The settings of a library of either method.</summary>
    public static LibraryLearner SettingsOf(SpectrumLibrary library) =>
        Of(library) is ConsensusLearner first
            ? new(
                first.Tolerance,
                first.MaximumDrift,
                first.PeakCount,
                first.MinimumPresence,
                first.Threshold,
                first.MatchCount
            )
            : (LibraryLearner)Of(library);

    public override Type ModelType() => typeof(SpectrumLibrary);

    public override SpectrumModel Train(IReadOnlyList<Spectrum> spectra, WorkContext work) =>
        Build(
            null,
            [],
            work.Map("Choosing peaks", spectra.Count, index => LibraryIntake.Of(spectra[index], PeakCount)),
            work
        );

    /// <summary>
    /// A library of what another has, some further entries, and new spectra. Any of them may be missing.
    /// </summary>
    public SpectrumLibrary Build(
        SpectrumLibrary? earlier,
        IReadOnlyList<LibraryEntry> entries,
        IReadOnlyList<LibraryIntake> intakes,
        WorkContext work
    )
    {
        var origin = earlier ?? entries.Select(EntryOwners.Of).FirstOrDefault();
        var usable = Usable(intakes, isAlone: origin is null);
        var built = (SpectrumLibrary)Finish([.. usable.Select(intake => intake.Specimen)], work, listening =>
        {
            var draft = new LibraryDraft(this, origin, usable, listening);
            foreach (var entry in earlier?.Entries ?? [])
            {
                draft.Add(entry, isNew: false);
            }

            foreach (var entry in entries)
            {
                draft.Add(entry, isNew: earlier is not null || EntryOwners.Of(entry) != origin);
            }

            draft.Add(usable);
            var library = draft.Assemble();
            WarnOfLosses(intakes, draft, library, listening);
            LibraryRanges.WarnIfNarrowed(origin?.MassRange, library.MassRange, listening);
            return WithLimits(library, draft.Unchecked, listening);
        });
        return EntryOwners.Noting(WithHistory(built));
    }

    public override bool SkipsRecipe(SpectrumModel model, Spectrum spectrum) =>
        Identifier.IsOfOtherKind((SpectrumLibrary)model, spectrum);

    public override Func<Spectrum, Prediction> SpectrumScorer(SpectrumModel model) =>
        new Identifier((SpectrumLibrary)model, this).Identify;

    public override Prediction Decide(SpectrumModel model, Prediction scored, double? threshold) =>
        Verdicts.Decide((SpectrumLibrary)model, (LibraryPrediction)scored, threshold);

    public override Prediction Unscored(string reason) => new LibraryPrediction { Reason = reason };

    public override void Check(SpectrumModel model)
    {
        LibraryFile.Check((SpectrumLibrary)model);
        ModelFile.Require(((SpectrumLibrary)model).Entries.All(entry => entry.Sources.Count > 0), "spectra");
    }

    // One spectrum of a class is all that a library asks for.
    protected override void WarnOfSet(IReadOnlyList<Specimen> specimens, WorkContext work) =>
        Pitfalls.WarnOfMeasurement(specimens, work);

    /// <param name="isAlone">Whether the library has nothing but these spectra.</param>
    private static LibraryIntake[] Usable(IReadOnlyList<LibraryIntake> intakes, bool isAlone)
    {
        if (intakes.Count > 0 || isAlone)
        {
            TrainingSet.ClassesOf([.. intakes.Select(intake => intake.Specimen)], fewest: 1);
        }

        LibraryIntake[] usable = [.. intakes.Where(intake => intake.Peaks.Mz.Length > 0)];
        if (isAlone && usable.Length == 0)
        {
            throw new MsToolsException(
                "No spectrum has a peak, so there is nothing to put in a library. "
                    + (intakes[0].Reason ?? "Lower -SignalToNoise in Find-SpectrumPeak.")
            );
        }

        foreach (var ofKind in usable.Where(_ => isAlone).GroupBy(intake => intake.IsPeakList))
        {
            RecipeMatch.RequireSame([.. ofKind], intake => intake.Specimen.Name, intake => intake.Recipe);
        }

        return usable;
    }

    private static void WarnOfLosses(
        IReadOnlyList<LibraryIntake> intakes,
        LibraryDraft draft,
        SpectrumLibrary library,
        WorkContext work
    )
    {
        foreach (var lost in intakes.Where(intake => intake.Peaks.Mz.Length == 0).GroupBy(intake => intake.Reason))
        {
            var what = lost.Key is null
                ? "have no peak, and were left out of the library."
                : $"were left out of the library: {lost.Key}";
            LibraryWarnings.OfSpectra(lost.Select(intake => intake.Specimen.Name), what, work);
        }

        LibraryWarnings.OfSpectra(draft.Repeated, "are in the library already, and were not added again.", work);
        LibraryWarnings.OfWeakClasses(intakes.Select(intake => intake.Specimen.Class!), library.Entries, work);
    }

    /// <summary>
    /// Lets it notice a test on any of its spectra, and stores the peaks of a lone spectrum only once.
    /// </summary>
    private static SpectrumLibrary WithHistory(SpectrumLibrary library)
    {
        var specimens = library
            .Entries.SelectMany(entry =>
                entry.Sources.Select(source => new Specimen(
                    source.Name,
                    entry.Class,
                    source.Sample,
                    null,
                    new(),
                    source.Fingerprint
                ))
            )
            .ToList();
        return library with
        {
            Entries =
            [
                .. library.Entries.Select(entry =>
                    entry.Sources is [var only] ? entry with { KeptSources = [only with { Peaks = null }] } : entry
                ),
            ],
            ClassSizes = new(library.Classes, library.Entries.Select(entry => entry.SpectrumCount)),
            Fingerprints = [.. specimens.Select(specimen => specimen.Fingerprint)],
            SampleKeys = [.. specimens.Select(specimen => specimen.SampleKey).OfType<long>().Distinct()],
        };
    }

    private SpectrumLibrary WithLimits(SpectrumLibrary library, HashSet<LibrarySource> toCheck, WorkContext work)
    {
        var index = new SourceIndex(library);
        bool IsChecked(LibrarySource source) => !work.IsFold && toCheck.Contains(source);
        var trials = SelfTrial.All(index, IsChecked, work);
        var limits = new LibraryLimits(index, trials);
        new LabelCheck(index, limits).Warn([.. trials.Where(trial => IsChecked(index.Sources[trial.Source]))], work);
        return library with
        {
            Threshold = Threshold ?? limits.Threshold,
            Entries =
            [
                .. library.Entries.Select(
                    (entry, label) =>
                        entry with
                        {
                            Threshold = Threshold ?? limits.ThresholdOf(label),
                            MinimumHeightCosine = limits.MinimumHeightCosineOf(label, MinimumHeightCosine),
                        }
                ),
            ],
        };
    }
}
