using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Learning;

/// <summary>Gathers the spectra of each class for a library: those of earlier entries, and new ones.</summary>
internal sealed class LibraryDraft
{
    private readonly LibraryLearner settings;
    private readonly WorkContext work;
    private readonly SortedDictionary<string, List<LibrarySource>> sources = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> groups = [];
    private readonly HashSet<(string Class, long Fingerprint)> known = [];

    // One for each spectrum that the library has taken. An earlier one counts as covering its library's range.
    private readonly List<Coverage> coverages = [];

    // The classes that were not yet asked for their group under this -Taxon.
    private readonly List<string> newToTaxon = [];

    // Entries that nothing was added to keep their consensus.
    private readonly Dictionary<string, LibraryEntry> untouched = [];
    private SpectrumLibrary frame;

    /// <param name="origin">The library whose recipe and range are kept. Null to take those of the spectra.</param>
    public LibraryDraft(
        LibraryLearner settings,
        SpectrumLibrary? origin,
        IReadOnlyList<LibraryIntake> usable,
        WorkContext work
    )
    {
        this.settings = settings;
        this.work = work;
        var tolerances = usable.Select(one => one.Tolerance).OrderBy(tolerance => tolerance.Value);
        frame = new()
        {
            Recipe = origin?.Recipe ?? (usable.FirstOrDefault(one => !one.IsPeakList) ?? usable[0]).Recipe,
            MassRange = origin is null ? UsualRange(usable) : origin.MassRange,
            Tolerance = settings.Tolerance ?? origin?.Tolerance ?? tolerances.ElementAt(usable.Count / 2),
            MaximumDrift = settings.MaximumDrift ?? LibraryRanges.UsualDrift,
            Taxon = settings.Taxon,
            TakesSpectra = true,
        };
    }

    /// <summary>The spectra that have not been checked against the others yet.</summary>
    public HashSet<LibrarySource> Unchecked { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The names of the spectra that it had already.</summary>
    public List<string> Repeated { get; } = [];

    public void Add(LibraryEntry entry, bool isNew)
    {
        var owner = EntryOwners.Of(entry);
        var isAlike = IsOnOwnScale(owner.Recipe, isPeakList: owner.MassRange is null);
        var isAlone = !sources.ContainsKey(entry.Class);
        foreach (var source in entry.KeptSources ?? [ConsensusAsSource(entry)])
        {
            Add(
                entry.Class,
                source with
                {
                    Peaks = source.Peaks ?? entry.Consensus,
                    HasOwnHeights = source.HasOwnHeights && isAlike,
                },
                isNew
            );
        }

        SetGroup(entry.Class, entry.Group);
        if (owner.Taxon is null)
        {
            newToTaxon.Add(entry.Class);
        }

        coverages.AddRange(Enumerable.Repeat(new Coverage(entry.Class, owner.MassRange), entry.SpectrumCount));
        if (
            isAlone
            && Learner.Of(owner) is LibraryLearner earlier
            && earlier.MinimumPresence == settings.MinimumPresence
        )
        {
            untouched[entry.Class] = entry;
        }
    }

    /// <summary>Call it once, after the entries have been added.</summary>
    public void Add(IReadOnlyList<LibraryIntake> intakes)
    {
        foreach (var intake in intakes)
        {
            var specimen = intake.Specimen;
            var source = new LibrarySource
            {
                Name = specimen.Name,
                Sample = specimen.Sample,
                Date = Acquisition.ValueOf(specimen, nameof(LibrarySource.Date)),
                Peaks = intake.Peaks,
                HasOwnHeights = IsOnOwnScale(intake.Recipe, intake.IsPeakList),
                Fingerprint = specimen.Fingerprint,
            };
            Add(specimen.Class!, source, isNew: true);
            SetGroup(specimen.Class!, settings.Taxon is null ? null : Acquisition.ValueOf(specimen, settings.Taxon));
        }

        coverages.AddRange(intakes.Select(intake => new Coverage(intake.Specimen.Name, intake.Specimen.Covered)));
        Narrow(isWarnedOf: ShortRanges.Among(intakes, intake => intake.Specimen.Covered).Length > 0);
        WarnOfMissingGroups(intakes);
    }

    /// <summary>The library, without its limits.</summary>
    public SpectrumLibrary Assemble()
    {
        var builder = new ConsensusBuilder(
            settings.PeakCount,
            settings.MinimumPresence,
            minimumHeightCosine: 0,
            frame,
            work.Nested()
        );
        string[] classes = [.. sources.Keys];
        return frame with
        {
            Classes = [.. classes],
            Entries = [.. work.Map("Building entries", classes.Length, label => EntryOf(classes[label], builder))],
        };
    }

    private static MassRange? UsualRange(IReadOnlyList<LibraryIntake> intakes)
    {
        var usual = intakes.Except(ShortRanges.Among(intakes, intake => intake.Specimen.Covered));
        return usual.Select(intake => intake.Specimen.Covered).Aggregate((MassRange?)null, LibraryRanges.Joint);
    }

    private static LibrarySource ConsensusAsSource(LibraryEntry entry) =>
        new()
        {
            Name = $"Consensus of {entry.Class}",
            SpectrumCount = entry.SpectrumCount,
            HasOwnHeights = true,
            Fingerprint = entry.ToSpectrum().Origin.Fingerprint,
        };

    private bool IsOnOwnScale(Recipe recipe, bool isPeakList) =>
        isPeakList == (frame.MassRange is null) && RecipeMatch.Difference(recipe, frame.Recipe, "the library") is null;

    private void Add(string label, LibrarySource source, bool isNew)
    {
        if (!known.Add((label, source.Fingerprint)))
        {
            Repeated.Add(source.Name);
            return;
        }

        sources.TryAdd(label, []);
        sources[label].Add(source);
        untouched.Remove(label);
        if (isNew)
        {
            Unchecked.Add(source);
        }
    }

    /// <summary>Cuts the range down to what all but a few short spectra cover. It never grows again.</summary>
    /// <param name="isWarnedOf">Whether the checks on the new spectra will name the short ones.</param>
    private void Narrow(bool isWarnedOf)
    {
        // A library of peak lists has no range, whatever joins it.
        if (frame.MassRange is null)
        {
            return;
        }

        var usual = coverages.Except(ShortRanges.Among(coverages, one => one.Range)).Select(one => one.Range);
        frame = frame with { MassRange = usual.Aggregate((MassRange?)frame.MassRange, LibraryRanges.Joint) };
        if (!isWarnedOf)
        {
            ShortRanges.Warn(coverages, one => one.Range, one => one.Name, work);
        }
    }

    private void SetGroup(string label, string? group)
    {
        if (group is not null && !groups.TryAdd(label, group) && groups[label] != group)
        {
            throw new MsToolsException(
                $"The class '{label}' is given as {settings.Taxon ?? "group"} '{groups[label]}' and as '{group}'. "
                    + "Give each class one."
            );
        }
    }

    private void WarnOfMissingGroups(IReadOnlyList<LibraryIntake> intakes)
    {
        var lacking = intakes.Select(intake => intake.Specimen.Class!).Union(newToTaxon).Except(groups.Keys).ToList();
        if (settings.Taxon is null || lacking.Count == 0)
        {
            return;
        }

        var text = $"The spectra of {DisplayText.Some(lacking)} have no '{settings.Taxon}' in their Metadata";
        const string Cure = "Add it with -SampleSheet of Import-Spectrum, or with Set-SpectrumLabel -Metadata.";
        if (groups.Count == 0)
        {
            throw new MsToolsException(ErrorKind.InvalidArgument, $"{text}, which -Taxon needs. {Cure}");
        }

        work.Warn("class without group", $"{text}, so they are in no group. {Cure}");
    }

    private LibraryEntry EntryOf(string label, ConsensusBuilder builder)
    {
        var own = sources[label];
        var entry = untouched.GetValueOrDefault(label)
            ?? builder.Build(label, earlier: null, [.. own.Select(source => source.Peaks!)]);
        return entry with
        {
            Group = groups.GetValueOrDefault(label),
            SpectrumCount = own.Sum(source => source.SpectrumCount),
            Reserve = new(),
            KeptSources = [.. own],
        };
    }

    private sealed record Coverage(string Name, MassRange? Range);
}
