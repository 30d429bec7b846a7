using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>A library that is ready for queries, from any thread.</summary>
internal sealed class ConsensusSearch
{
    /// <summary>So many entries are always scored in full, and stand in a prediction's scores.</summary>
    public const int FewestScored = 20;

    /// <summary>
    /// So many more may be scored to settle the runners-up. Where thousands of entries share most of their peaks, the
    /// most promising of them must do.
    /// </summary>
    public const int MostForRunnersUp = 20;

    private readonly HeightAgreement heights;
    private readonly SpectrumLibrary library;
    private readonly ConsensusLearner settings;
    private readonly WeightedPeaks[] entries;
    private readonly PeakIndex index;

    public ConsensusSearch(SpectrumLibrary library, ConsensusLearner settings)
    {
        this.library = library;
        this.settings = settings;
        heights = HeightAgreement.For(library.Recipe, settings.MinimumHeightCosine);
        entries =
        [
            .. library.Entries.Select(entry => new WeightedPeaks(
                entry.Consensus,
                library.MassRange,
                entry.HeightScatter
            )),
        ];
        index = new(entries);
    }

    public Prediction Identify(Spectrum spectrum)
    {
        var peaks = WeightedPeaks.Strongest(spectrum, settings.PeakCount, library.MassRange);
        if (peaks.Mz.Length == 0)
        {
            return settings.Unscored("It has no peak to compare with the library.") with { NeedsRepeat = true };
        }

        var matcher = new EntryMatcher(new(peaks), library, heights);
        var ranked = Rank(matcher);
        var shown = ranked.Take(Math.Max(FewestScored, settings.MatchCount)).ToArray();
        var top = ranked[0].Fit.Score;
        string[] leaders =
        [
            .. ranked.TakeWhile(scored => scored.Fit.Score == top).Select(scored => library.Classes[scored.Entry]),
        ];
        return new LibraryPrediction
        {
            Score = top,
            Scores = new(
                shown.Select(scored => library.Classes[scored.Entry]),
                shown.Select(scored => scored.Fit.Score)
            ),
            BestClass = top > 0 && leaders.Length == 1 ? leaders[0] : null,
            Reason =
                top == 0 ? "No entry of the library shares more peaks with it than chance would give."
                : leaders.Length > 1 ? $"The scores of {DisplayText.Some(leaders)} are tied."
                : null,
            Matches =
            [
                .. Enumerable
                    .Range(0, Math.Min(settings.MatchCount, ranked.Count))
                    .Select(rank => Describe(matcher, ranked, rank)),
            ],
            Peaks = [.. peaks.Peaks()],
        };
    }

    /// <summary>Scores entries by descending ceiling, until no other could be among the best matches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Scored> Rank(EntryMatcher matcher)
    {
        var ceilings = index.Ceilings(matcher);
        var promising = new (int Entry, float Priority)[ceilings.Length];
        for (var entry = 0; entry < ceilings.Length; entry++)
        {
            promising[entry] = (entry, -ceilings[entry]);
        }

        var waiting = new PriorityQueue<int, float>(promising);

        // The last match needs one more after it for its margin.
        var needed = settings.MatchCount + 1;
        var fewest = Math.Max(FewestScored, needed);
        List<Scored> ranked = [];
        while (waiting.TryDequeue(out var entry, out _))
        {
            var rankToSettle = ranked.Count < fewest + MostForRunnersUp ? needed - 1 : 0;
            if (
                ranked.Count >= fewest
                && ceilings[entry] < Math.Max(EntryMatcher.ChanceLevel, ranked[rankToSettle].Fit.Score)
            )
            {
                break;
            }

            var scored = new Scored(entry, matcher.Fit(entries[entry]));
            ranked.Insert(~ranked.BinarySearch(scored), scored);
        }

        return ranked;
    }

    private LibraryMatch Describe(EntryMatcher matcher, List<Scored> ranked, int rank)
    {
        var (entry, fit) = ranked[rank];
        var matched = matcher.MatchedPeaks(entries[entry], fit.Drift);
        return new()
        {
            Entry = library.Entries[entry],
            Score = fit.Score,
            PeakScore = fit.PeakScore,
            HeightCosine = fit.HeightCosine,
            Margin = fit.Score - (rank + 1 < ranked.Count ? ranked[rank + 1].Fit.Score : 0),
            MatchedPeaks = matched,
            DriftPpm = matched.Count == 0 ? 0 : matched.Average(peak => 1e6 * (peak.Mz / peak.LibraryMz - 1)),
        };
    }

    private readonly record struct Scored(int Entry, PeakFit Fit) : IComparable<Scored>
    {
        public int CompareTo(Scored other) =>
            Fit.Score == other.Fit.Score ? Entry.CompareTo(other.Entry) : other.Fit.Score.CompareTo(Fit.Score);
    }
}
