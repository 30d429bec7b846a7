using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// Chooses the threshold of a new library. What its spectra score against the best entry of another class is what they
/// would score if their own class were unknown, so the library can try itself on strangers.
/// </summary>
internal static class ConsensusThreshold
{
    /// <summary>Halfway from chance to identity.</summary>
    public const double Usual = 0.5;

    private const int MostTried = 200;
    private const double Tail = 0.05;

    // An entry of fewer spectra is too like each of them to show how they vary.
    private const int FewestSpectra = 3;

    // The spectra helped to make their entries, so new ones are allowed to fall this many times as far short of 1.
    private const double Allowance = 3;

    /// <summary>The usual one, unless strangers would pass it and a higher one can turn them away at no cost.</summary>
    public static double Choose(
        SpectrumLibrary library,
        ConsensusLearner settings,
        Spectrum[] spectra,
        WorkContext work
    )
    {
        if (library.Entries.Count < 2)
        {
            return Usual;
        }

        var search = new ConsensusSearch(
            library,
            new(PeakCount: settings.PeakCount, MinimumHeightCosine: settings.MinimumHeightCosine)
        );
        var count = Math.Min(MostTried, spectra.Length);
        var trials = work.Map("Choosing the threshold", count, index =>
            Try(search, spectra[(long)index * spectra.Length / count])
        );
        var ownScores = trials
            .Where(trial => trial.Own?.Entry.SpectrumCount >= FewestSpectra)
            .Select(trial => trial.Own!.Score);
        var members = 1 - Allowance * (1 - Quantile(ownScores, Tail));
        double Strangers(Func<LibraryMatch, double> score) =>
            Quantile(trials.Select(trial => trial.Others.Select(score).DefaultIfEmpty().Max()), 1 - Tail);

        // A stranger's heights may agree by luck, so the threshold clears even its peak score where there is room.
        double[] levels = [Strangers(match => match.PeakScore), Strangers(match => match.Score)];
        var cleared = levels.FirstOrDefault(level => level < members);
        if (cleared >= Usual)
        {
            return Math.Round((cleared + members) / 2, 3);
        }

        if (levels[^1] >= Usual)
        {
            var (label, _, closest) = trials.MaxBy(trial => trial.Others.FirstOrDefault()?.Score);
            work.Warn(
                "alike classes",
                "Some classes are so alike that an unknown relative would pass for one of them: "
                    + $"a spectrum of '{label}' scores {DisplayText.Of(Math.Round(closest[0].Score, 2))} against "
                    + $"'{closest[0].Class}'. Read the Margin of each prediction, or train a classifier."
            );
        }

        return Usual;
    }

    private static (string? Class, LibraryMatch? Own, LibraryMatch[] Others) Try(
        ConsensusSearch search,
        Spectrum spectrum
    )
    {
        var byOwn = ((LibraryPrediction)search.Identify(spectrum)).Matches.ToLookup(match =>
            match.Class == spectrum.Class
        );
        return (spectrum.Class, byOwn[true].FirstOrDefault(), [.. byOwn[false]]);
    }

    /// <summary>Zero if there are no values.</summary>
    private static double Quantile(IEnumerable<double> values, double share)
    {
        var all = values.ToArray();
        return all.Length == 0 ? 0 : OrderStatistics.QuantileInPlace(all, share);
    }
}
