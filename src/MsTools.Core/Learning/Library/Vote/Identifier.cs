using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>Gathers the evidence on a query, from any thread. <see cref="Verdicts"/> then decides.</summary>
internal sealed class Identifier(SpectrumLibrary library, LibraryLearner settings)
{
    private const int FewestScored = 20;
    private const int MostToSettleBest = 200;

    private readonly SourceIndex index = new(library);

    // A query with under a quarter of the usual peaks is too weak to show that the library lacks it.
    private readonly double fewestPeaks =
        library.Entries.Average(entry => Math.Min(entry.PeakCount, settings.PeakCount)) / 4;

    /// <summary>Whether a spectrum is a profile and the library of peak lists, or the other way round.</summary>
    public static bool IsOfOtherKind(SpectrumLibrary library, Spectrum spectrum) =>
        spectrum.IsCentroided != (library.MassRange is null);

    /// <summary>Finds the peaks of a profile that has none yet, by the default steps.</summary>
    public static StepOutcome WithPeaks(Spectrum spectrum) =>
        spectrum.HasPeakList
            ? new(spectrum)
            : RecipeRunner.Apply(StepCatalog.RecipeOf(DefaultSteps.After(spectrum)).Steps.AsSpan(), spectrum);

    public Prediction Identify(Spectrum spectrum)
    {
        var outcome = WithPeaks(spectrum);
        var peaks = outcome.Passed
            ? WeightedPeaks.Strongest(outcome.Spectrum, settings.PeakCount, library.MassRange)
            : new();
        if (peaks.Mz.Length == 0)
        {
            var reason = outcome.Reason ?? "It has no peak to compare with the library. Measure the spot again.";
            return settings.Unscored(reason) with { NeedsRepeat = true };
        }

        var query = new LibraryQuery(index, WeightedPeaks.ByRank(peaks, null), !IsOfOtherKind(library, spectrum));
        var leading = query.LeadingClasses(Math.Max(FewestScored, settings.MatchCount + 1), MostToSettleBest);
        var contenders = SisterVote.Rank(query, leading);
        var winner = contenders[0];
        var ranking = new Ranking(query, contenders);
        var isTied = contenders is [_, { Share: 1 }, ..];
        var mixtures = new MixtureSearch(query);
        var sister = mixtures.SisterBeside(winner.Fit, leading.Where(fit => fit.Label != winner.Fit.Label));
        var rivals = contenders.Skip(1).Where(one => one.IsClose || one.Fit == sister);
        return new LibraryPrediction
        {
            Score = winner.Fit.Score,
            Scores = ranking.Scores(Math.Max(FewestScored, settings.MatchCount)),
            BestClass = winner.Fit.Score > 0 && !isTied ? library.Classes[winner.Fit.Label] : null,
            Matches = [.. ranking.Order.Take(settings.MatchCount).Select(ranking.Describe)],
            Rivals = [.. rivals.Select(one => ranking.Describe(one.Fit))],
            MayBeMixed = sister is not null,
            Components = [.. mixtures.Components(leading[0]).Select(ranking.Describe)],
            HasOwnHeights = query.CanCompareHeights(winner.Fit.Best),
            HasFewPeaks = peaks.Mz.Length < fewestPeaks,
            Peaks = [.. peaks.Peaks()],
        };
    }

    /// <summary>Gives the classes scores that follow the vote, so that the winner also has the highest.</summary>
    private sealed class Ranking
    {
        private readonly LibraryQuery query;
        private readonly (ClassFit Fit, double Score)[] ranked;

        public Ranking(LibraryQuery query, List<Contender> contenders)
        {
            this.query = query;
            var top = contenders[0].Fit.Score;
            var wasVoted = contenders.Skip(1).Any(one => one.Share > 0 || one.Fit.Score > top);
            double ScoreOf(Contender one) =>
                wasVoted ? Math.Min(one.Fit.Score, top * (3 + one.Share) / 4) : one.Fit.Score;
            ranked = [.. contenders.Select(one => (one.Fit, Score: ScoreOf(one))).OrderByDescending(one => one.Score)];
        }

        public IEnumerable<ClassFit> Order => ranked.Select(one => one.Fit);

        private SpectrumLibrary Library => query.Index.Library;

        public NamedValues<double> Scores(int count) =>
            new(ranked.Take(count).Select(one => KeyValuePair.Create(Library.Classes[one.Fit.Label], one.Score)));

        public LibraryMatch Describe(ClassFit fit)
        {
            var rank = Array.FindIndex(ranked, one => one.Fit.Label == fit.Label);
            var score = rank < 0 ? fit.Score : ranked[rank].Score;
            var entry = Library.Entries[fit.Label];
            var consensus =
                entry.Sources.Count == 1
                    ? query.Index.Lists[fit.Best[0].Source]
                    : WeightedPeaks.ByRank(entry.Consensus, Library.MassRange);
            var drift = entry.Sources.Count == 1 ? fit.Best[0].Drift : query.Matcher.FitPeaks(consensus).Drift;
            var matched = query.Matcher.MatchedPeaks(consensus, drift);
            return new()
            {
                Entry = entry,
                Score = score,
                PeakScore = fit.Score,
                HeightCosine = query.HeightCosine(fit),
                Margin = score - (rank >= 0 && rank + 1 < ranked.Length ? ranked[rank + 1].Score : 0),
                MatchedPeaks = matched,
                DriftPpm = matched.Count == 0 ? 0 : matched.Average(peak => 1e6 * (peak.Mz / peak.LibraryMz - 1)),
            };
        }
    }
}
