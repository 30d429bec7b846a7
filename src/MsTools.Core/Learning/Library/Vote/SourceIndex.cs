namespace MsTools.Core.Learning;

/// <summary>The peak lists of all the spectra in a library, numbered class after class, ready for any thread.</summary>
internal sealed class SourceIndex
{
    private readonly int[] firstOfClass;

    public SourceIndex(SpectrumLibrary library)
    {
        Library = library;
        Heights = HeightAgreement.For(library.Recipe, minimumCosine: 0);
        Sources = [.. library.Entries.SelectMany(entry => entry.Sources)];
        ClassOf = [.. library.Entries.SelectMany((entry, label) => entry.Sources.Select(_ => label))];
        Lists = [.. Sources.Select((_, source) => WeightedPeaks.ByRank(TallyOf(source), library.MassRange))];
        Peaks = new(Lists, isCoarse: true);
        firstOfClass = new int[library.Entries.Count + 1];
        foreach (var (label, entry) in library.Entries.Index())
        {
            firstOfClass[label + 1] = firstOfClass[label] + entry.Sources.Count;
        }
    }

    public SpectrumLibrary Library { get; }

    public HeightAgreement Heights { get; }

    public LibrarySource[] Sources { get; }

    public int[] ClassOf { get; }

    public WeightedPeaks[] Lists { get; }

    public PeakIndex Peaks { get; }

    public IEnumerable<int> SourcesOf(int label) =>
        Enumerable.Range(firstOfClass[label], firstOfClass[label + 1] - firstOfClass[label]);

    public EntryMatcher MatcherFor(WeightedPeaks query) => new(query, Library, Heights);

    private PeakTally TallyOf(int source) => Sources[source].Peaks ?? Library.Entries[ClassOf[source]].Consensus;
}
