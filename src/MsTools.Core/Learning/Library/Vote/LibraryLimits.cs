using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// Learns from a library's trial of itself what each class should ask of a query. What its spectra score against other
/// classes is what strangers would score.
/// </summary>
internal sealed class LibraryLimits
{
    public const double UsualHeightCosine = 0.8;

    private const int FewestSamples = 3;
    private const double Tail = 0.05;
    private const double LowestThreshold = 0.3;
    private const double UsualThreshold = 0.5;
    private const double ShareOfOwnScore = 0.75;
    private const double ScattersAllowed = 4;
    private const double StrictestHeightCosine = 0.85;

    // Where strangers score this much, the classes are close relatives, and a thin one needs the test of heights.
    private const double CloseRelatives = 0.65;

    private readonly ILookup<int, Likeness> own;
    private readonly double strangers;
    private readonly double? raised;

    public LibraryLimits(SourceIndex index, SelfTrial[] trials)
    {
        var sampleCounts = trials
            .DistinctBy(trial => SelfTrial.SampleOf(index, trial.Source))
            .CountBy(trial => trial.Label)
            .ToDictionary();
        own = trials
            .Where(trial => sampleCounts[trial.Label] >= FewestSamples)
            .ToLookup(trial => trial.Label, trial => trial.Own!);
        strangers = Quantile(trials.Select(trial => trial.Other?.Score), 1 - Tail) ?? 0;

        // New spectra may fall twice as far short of 1 as the library's own do.
        var members =
            1 - 2 * (1 - Quantile(own.SelectMany(ofClass => ofClass.Select(one => (double?)one.Score)), Tail));
        raised = strangers >= UsualThreshold && strangers < members ? (strangers + members) / 2 : null;
    }

    /// <summary>The threshold of a class that has too few samples to learn its own.</summary>
    public double Threshold => Held(strangers);

    /// <summary>Whether a class has too few samples to show how they vary.</summary>
    public bool IsThin(int label) => !own.Contains(label);

    public double ThresholdOf(int label) =>
        Held(Math.Min(strangers, ShareOfOwnScore * OwnScore(label, 0.5) ?? strangers));

    /// <summary>A quantile of what its own spectra score. Null for a thin class.</summary>
    public double? OwnScore(int label, double share) => Quantile(own[label].Select(one => (double?)one.Score), share);

    /// <param name="given">The user's limit, which holds for thin classes too.</param>
    public double MinimumHeightCosineOf(int label, double? given)
    {
        var scatter = 1 - Quantile(own[label].Select(one => one.HeightCosine), 0.5);
        if (scatter is not { } usual)
        {
            return given ?? (strangers >= CloseRelatives ? UsualHeightCosine : 0);
        }

        // A class whose spectra agree very well can ask a little more, and still leave twice the usual room.
        var strictest = given ?? Math.Clamp(1 - 2 * ScattersAllowed * usual, UsualHeightCosine, StrictestHeightCosine);
        return Math.Round(Math.Clamp(1 - ScattersAllowed * usual, 0, strictest), 3);
    }

    private static double? Quantile(IEnumerable<double?> values, double share) =>
        values.OfType<double>().ToArray() is { Length: > 0 } known
            ? OrderStatistics.QuantileInPlace(known, share)
            : null;

    private double Held(double threshold) =>
        Math.Round(raised ?? Math.Clamp(threshold, LowestThreshold, UsualThreshold), 3);
}
