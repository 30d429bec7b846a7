using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// Chooses the threshold of a new library. What its spectra score against the best entry of another class is what they
/// would score if their own class were unknown, so the library can try itself on strangers.
/// </summary>
internal static class LibraryThreshold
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
    public static double Choose(SpectrumLibrary library, LibraryLearner settings, Spectrum[] spectra, WorkContext work)
    {
        if (library.Entries.Count < 2)
        {
            return Usual;
        }

        var (search, count) = (new LibrarySearch(library, settings), Math.Min(MostTried, spectra.Length));
        var trials = work.Map("Choosing the threshold", count, index => Try(search, spectra[(long)index * spectra.Length / count]));
        var strangers = Quantile(trials.Select(trial => trial.Other), 1 - Tail);
        if (strangers < Usual)
        {
            return Usual;
        }

        var varied = library.Entries.Where(entry => entry.SpectrumCount >= FewestSpectra).Select(entry => entry.Class).ToHashSet();
        var members = 1 - Allowance * (1 - Quantile(trials.Where(trial => varied.Contains(trial.Class)).Select(trial => trial.Own), Tail));
        if (strangers < members)
        {
            return Math.Round((strangers + members) / 2, 3);
        }

        var closest = trials.MaxBy(trial => trial.Other);
        work.Warn($"Some classes are so alike that an unknown relative would pass for one of them: a spectrum of '{closest.Class}' scores " +
            $"{DisplayText.Of(Math.Round(closest.Other, 2))} against '{closest.OtherClass}'. Read the Margin of each prediction, or train a classifier to tell them apart.");
        return Usual;
    }

    private static (string Class, double Own, string? OtherClass, double Other) Try(LibrarySearch search, Spectrum spectrum)
    {
        var scores = search.Identify(spectrum).Scores;
        var other = scores.FirstOrDefault(score => score.Key != spectrum.Class);
        return (spectrum.Class!, scores.FirstOrDefault(score => score.Key == spectrum.Class).Value, other.Key, other.Value);
    }

    /// <summary>Zero if there are no values.</summary>
    private static double Quantile(IEnumerable<double> values, double share) =>
        values.ToArray() is [_, ..] some ? OrderStatistics.QuantileInPlace(some, share) : 0;
}
