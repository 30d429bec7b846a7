using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MsTools.Core.Numerics;

/// <summary>What one independent sample adds to a share.</summary>
/// <param name="Cluster">Samples of one cluster may fail together, as those of one hospital do.</param>
public readonly record struct SharePart(int Cluster, double Weight, double Share);

/// <summary>95% confidence intervals.</summary>
public static class Confidence
{
    // Splits share most of their training samples, so their errors are not independent. On simulated studies a
    // cross-validated figure near chance varies up to this much more than a count of independent answers.
    public const double InflationBySplits = 1.5;

    private const double Tail = 0.025;
    private const double Z = 1.959964;
    private const int Halvings = 50;

    /// <summary>
    /// Clopper and Pearson's interval of a weighted share, at the effective number of samples (Korn and Graubard 1998).
    /// Null if there is no sample.
    /// </summary>
    /// <param name="inflation">By what factor the share varies more than that of independent samples would.</param>
    public static ConfidenceInterval? OfShare(IReadOnlyList<SharePart> parts, double inflation = 1)
    {
        var total = parts.Sum(part => part.Weight);
        if (total <= 0)
        {
            return null;
        }

        var share = Math.Clamp(parts.Sum(part => part.Weight * part.Share) / total, 0, 1);

        // Where nearly all answers are right, or nearly all wrong, the splits cannot disagree.
        var count = EffectiveCount(parts, total, share) / (1 + (inflation - 1) * 4 * share * (1 - share));
        var right = share * count;
        var wrong = count - right;
        return new(
            right < 1e-9
                ? 0
                : Solve(limit => SpecialFunctions.BetaRegularized(right, wrong + 1, limit) > Tail, 0, share),
            wrong < 1e-9
                ? 1
                : Solve(limit => SpecialFunctions.BetaRegularized(right + 1, wrong, limit) > 1 - Tail, share, 1)
        );
    }

    /// <summary>Newcombe's score interval of an AUC (2006, method 5), which stays wide where the AUC is 1.</summary>
    public static ConfidenceInterval OfAuc(double auc, double positives, double negatives, double inflation = 1)
    {
        var half = (positives + negatives) / 2;
        double Reach(double level) =>
            Z
            * Math.Sqrt(
                inflation
                    * level
                    * (1 - level)
                    * (1 + (half - 1) * ((1 - level) / (2 - level) + level / (1 + level)))
                    / (positives * negatives)
            );
        return new(
            Solve(limit => auc - limit < Reach(limit), 0, auc),
            Solve(limit => limit - auc > Reach(limit), auc, 1)
        );
    }

    /// <summary>
    /// The interval of a mean of paired differences between -1 and 1. Half a sample at each end keeps it open where the
    /// pairs all agree (Agresti and Min 2005).
    /// </summary>
    /// <param name="estimate">The difference that is reported, about which the interval lies.</param>
    public static ConfidenceInterval OfDifference(double estimate, IReadOnlyList<SharePart> parts)
    {
        var total = parts.Sum(part => part.Weight);
        var mean = parts.Sum(part => part.Weight * part.Share) / total;
        var reach = Z * Math.Sqrt(Variance(parts, total, mean) + 1 / Math.Pow(parts.Count + 1, 2));
        return new(Math.Max(-1, estimate - reach), Math.Min(1, estimate + reach));
    }

    private static double EffectiveCount(IReadOnlyList<SharePart> parts, double total, double share)
    {
        var byWeights = total * total / parts.Sum(part => part.Weight * part.Weight);
        var variance = Variance(parts, total, share);
        var isPlain =
            parts.DistinctBy(part => part.Cluster).Count() == parts.Count
            && parts.All(part => part.Weight == parts[0].Weight);
        return isPlain || variance <= 1e-18 ? byWeights : Math.Min(byWeights, share * (1 - share) / variance);
    }

    /// <summary>The variance of a weighted mean between clusters, widened for their number as Student's t is.</summary>
    private static double Variance(IReadOnlyList<SharePart> parts, double total, double mean)
    {
        var sums = parts
            .AggregateBy(part => part.Cluster, 0.0, (sum, part) => sum + part.Weight * (part.Share - mean) / total)
            .ToList();
        if (sums.Count < 2)
        {
            return 0;
        }

        var widening = sums.Count < parts.Count ? Math.Pow(StudentT.InvCDF(0, 1, sums.Count - 1, 1 - Tail) / Z, 2) : 1;
        return widening * sums.Sum(sum => sum.Value * sum.Value) * sums.Count / (sums.Count - 1);
    }

    /// <summary>Where a test that fails at the low end begins to hold.</summary>
    private static double Solve(Func<double, bool> holds, double low, double high)
    {
        for (var i = 0; i < Halvings && low < high; i++)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return (low + high) / 2;
    }
}
