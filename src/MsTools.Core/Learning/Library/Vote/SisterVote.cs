using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>A class, with its vote as a share of the winner's.</summary>
internal sealed record Contender(ClassFit Fit, double Share)
{
    private const double ShareOfRival = 0.65;

    /// <summary>Whether the winner does not clearly beat it.</summary>
    public bool IsClose => Share > ShareOfRival;
}

/// <summary>
/// Tells close classes apart. The query is written as a blend of its nearest spectra, by ridge regression, and each
/// class gets the weight of its own. Peaks that all of them share then count for little.
/// </summary>
internal static class SisterVote
{
    private const int Neighbours = 80;
    private const double Ridge = 0.3;
    private const double ShareOfHeights = 0.1;

    // A class wins the vote too if it leads by this much, or if the next falls so many times as far short of 1. The
    // vote costs far more than the scores.
    private const double ClearLead = 0.2;
    private const double ClearShortfall = 2.5;

    // In tolerances. Beyond it, a pair of peaks counts less than 0.0004.
    private const double Reach = 2;

    /// <summary>The classes, the winner first.</summary>
    /// <param name="leading">The best by their scores, the best first.</param>
    public static List<Contender> Rank(LibraryQuery query, List<ClassFit> leading)
    {
        var isOpen = leading is [var best, var next, ..] && best.Score > ClearLead && !IsClear(best.Score, next.Score);
        var votes = isOpen ? Votes(query, query.Nearest(Neighbours)) : [];
        var most = votes.Values.DefaultIfEmpty().Max();
        if (most <= 0)
        {
            return [.. leading.Select((fit, rank) => new Contender(fit, rank == 0 ? 1 : 0))];
        }

        var voted = votes
            .Where(vote => vote.Value > most / 2)
            .Select(vote => vote.Key)
            .Except(leading.Select(fit => fit.Label));
        return
        [
            .. leading
                .Concat(voted.Select(label => query.OfClass(label)!))
                .Select(fit => new Contender(
                    fit,
                    Math.Round(Math.Max(0, votes.GetValueOrDefault(fit.Label)) / most, 9)
                ))
                .OrderByDescending(contender => contender.Share),
        ];
    }

    private static bool IsClear(double best, double next) =>
        best - next >= ClearLead || 1 - next > ClearShortfall * (1 - best) + ClearLead / 4;

    /// <summary>The weight of each class in the blend of these spectra.</summary>
    public static Dictionary<int, double> Votes(LibraryQuery query, SourceFit[] near)
    {
        WeightedPeaks[] lists = [.. near.Select(fit => query.Index.Lists[fit.Source]), query.Matcher.Query];
        var (masses, peaks) = Pooled(
            lists,
            [.. near.Select(query.Shifted), query.Matcher.Query.Mz],
            query.Index.Heights
        );
        var cosines = Cosines(
            Products(masses, peaks, lists.Length, query.Index.Library.Tolerance),
            query.CanCompareHeights(near) ? ShareOfHeights : 0
        );
        var blend = new Cholesky(cosines[..^1], Ridge, default).Solve(cosines[^1].AsSpan(..^1));
        return near.Zip(blend)
            .AggregateBy(one => query.Index.ClassOf[one.First.Source], 0.0, (sum, one) => sum + one.Second)
            .ToDictionary();
    }

    private static (double[] Masses, PooledPeak[] Peaks) Pooled(
        WeightedPeaks[] lists,
        double[][] shifted,
        HeightAgreement heights
    )
    {
        var masses = new double[shifted.Sum(list => list.Length)];
        var peaks = new PooledPeak[masses.Length];
        for (int list = 0, at = 0; list < lists.Length; list++)
        {
            shifted[list].CopyTo(masses, at);
            for (var peak = 0; peak < shifted[list].Length; peak++)
            {
                peaks[at++] = new(list, lists[list].Weights[peak], heights.Restored(lists[list].Intensity[peak]));
            }
        }

        Array.Sort(masses, peaks);
        return (masses, peaks);
    }

    /// <summary>
    /// Sums over all pairs of peaks, once each. Summing all pairs keeps the matrix positive definite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Weights, double Heights)[,] Products(
        double[] masses,
        PooledPeak[] peaks,
        int count,
        MassTolerance tolerance
    )
    {
        var sums = new (double Weights, double Heights)[count, count];
        for (var i = 0; i < peaks.Length; i++)
        {
            var (width, one) = (tolerance.At(masses[i]), peaks[i]);
            for (var j = i; j < peaks.Length && masses[j] - masses[i] < Reach * width; j++)
            {
                var x = (masses[j] - masses[i]) / width;
                var closeness = i == j ? 0.5 : Bell(x);
                ref var sum = ref sums[one.List, peaks[j].List];
                sum.Weights += closeness * one.Weight * peaks[j].Weight;
                sum.Heights += closeness * one.Height * peaks[j].Height;
            }
        }

        return sums;
    }

    /// <summary>Within 0.01 of exp(−2x²), and several times as fast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Bell(double x)
    {
        var root = 1 - x * x / 16;
        root *= root;
        root *= root;
        root *= root;
        root *= root;
        return root * root;
    }

    /// <summary>The lower triangle.</summary>
    private static double[][] Cosines((double Weights, double Heights)[,] halves, double shareOfHeights)
    {
        static double Cosine(double one, double other, double first, double second) =>
            first * second > 0 ? (one + other) / (2 * Math.Sqrt(first * second)) : 0;
        var cosines = new double[halves.GetLength(0)][];
        for (var i = 0; i < cosines.Length; i++)
        {
            cosines[i] = new double[i + 1];
            for (var j = 0; j <= i; j++)
            {
                var ofWeights = Cosine(
                    halves[i, j].Weights,
                    halves[j, i].Weights,
                    halves[i, i].Weights,
                    halves[j, j].Weights
                );
                var ofHeights = Cosine(
                    halves[i, j].Heights,
                    halves[j, i].Heights,
                    halves[i, i].Heights,
                    halves[j, j].Heights
                );
                cosines[i][j] = double.Lerp(ofWeights, ofHeights, shareOfHeights);
            }
        }

        return cosines;
    }

    private readonly record struct PooledPeak(int List, double Weight, double Height);
}
