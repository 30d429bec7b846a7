using System.Runtime.CompilerServices;

namespace MsTools.Core.Steps;

/// <summary>A peak and the known mass that it is taken for.</summary>
internal readonly record struct Match(double Observed, double Reference, double Reach)
{
    public double Shift => Reference - Observed;
}

/// <summary>
/// Pairs a spectrum's peaks with known masses. The nearest mass is often the wrong one when the error is as large as
/// the gaps between peaks, so it first looks for the shift and stretch on which most peaks agree.
/// </summary>
internal sealed class PeakMatcher(Landmark[] marks, ValueList<double> reference, MassTolerance tolerance)
{
    private const int MostAnchors = 48;
    private const int Refinements = 3;

    // The density of known masses around a peak is counted within this share of its mass.
    private const double Neighbourhood = 0.1;

    /// <summary>The matches by ascending mass.</summary>
    public Match[] Find(AlignmentMethod method)
    {
        Match[] candidates = [.. marks.Where(mark => mark.Reach > 0).SelectMany(Candidates)];
        var matches = Agreeing(candidates, BestLine(candidates));
        for (var round = 0; round < Refinements && matches.Length >= Warp.FewestMatches(method); round++)
        {
            matches = Agreeing(
                candidates,
                Warp.Fit(matches, method == AlignmentMethod.Piecewise ? AlignmentMethod.Lowess : method)
            );
        }

        return matches;
    }

    /// <summary>
    /// How many matches it takes to rule out chance, which the search for the best line would otherwise always supply.
    /// </summary>
    public int FewestConvincing()
    {
        var byChance = marks.Sum(mark =>
        {
            var around = Neighbourhood * mark.Mz;
            var near = reference
                .AsSpan()[Profile.Between(reference.AsSpan(), mark.Mz - around, mark.Mz + around)]
                .Length;
            return 1 - Math.Exp(-near * Math.Min(mark.Reach, tolerance.At(mark.Mz)) / around);
        });

        // The best of some hundred lines lies about three deviations above chance. Of only a few peaks or masses, most
        // must do.
        return (int)
            Math.Ceiling(
                Math.Min(byChance + 3.5 * Math.Sqrt(byChance) + 3, 0.6 * Math.Min(marks.Length, reference.Count))
            );
    }

    private IEnumerable<Match> Candidates(Landmark mark)
    {
        var window = tolerance.At(mark.Mz);
        return reference
            .AsSpan()[Profile.Between(reference.AsSpan(), mark.Mz - window, mark.Mz + window)]
            .ToArray()
            .Select(mass => new Match(mark.Mz, mass, Math.Min(mark.Reach, window)));
    }

    /// <summary>
    /// Tries no shift, the pure stretch through each candidate, and the line through each pair of them.
    /// </summary>
    private Func<double, double> BestLine(Match[] candidates)
    {
        var best = (Offset: 0.0, Slope: 0.0);
        var bestScore = Agreement(candidates, 0, 0);
        void Try(double offset, double slope)
        {
            // A line through two close peaks can swing far beyond the tolerance. The light end is not checked: there
            // even a small shift in daltons exceeds a relative tolerance.
            var middle = candidates[candidates.Length / 2].Observed;
            var last = candidates[^1].Observed;
            var isPlausible =
                Math.Abs(offset + slope * middle) <= 2 * tolerance.At(middle)
                && Math.Abs(offset + slope * last) <= 2 * tolerance.At(last);
            if (!isPlausible)
            {
                return;
            }

            var score = Agreement(candidates, offset, slope);
            if (score > bestScore)
            {
                best = (offset, slope);
                bestScore = score;
            }
        }

        var stride = Math.Max(1, candidates.Length / MostAnchors);
        for (var i = 0; i < candidates.Length; i++)
        {
            var one = candidates[i];
            Try(0, one.Shift / one.Observed);
            for (var j = i + stride; j < candidates.Length && i % stride == 0; j += stride)
            {
                if (candidates[j].Observed > one.Observed)
                {
                    var slope = (candidates[j].Shift - one.Shift) / (candidates[j].Observed - one.Observed);
                    Try(one.Shift - slope * one.Observed, slope);
                }
            }
        }

        return mz => best.Offset + best.Slope * mz;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Agreement(Match[] candidates, double offset, double slope)
    {
        var score = 0.0;
        foreach (var candidate in candidates)
        {
            var miss = (candidate.Shift - offset - slope * candidate.Observed) / candidate.Reach;
            score += double.MaxNative(0, 1 - miss * miss);
        }

        return score;
    }

    /// <summary>The candidates within reach of the curve, one to one, the closest first.</summary>
    private static Match[] Agreeing(Match[] candidates, Func<double, double> shift)
    {
        double Miss(Match candidate) => Math.Abs(candidate.Shift - shift(candidate.Observed)) / candidate.Reach;
        return
        [
            .. candidates
                .Where(candidate => Miss(candidate) <= 1)
                .OrderBy(Miss)
                .DistinctBy(match => match.Observed)
                .DistinctBy(match => match.Reference)
                .OrderBy(match => match.Observed),
        ];
    }
}
