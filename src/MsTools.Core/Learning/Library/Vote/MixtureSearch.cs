using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// Looks for further classes among the peaks of a query that the classes found so far do not explain.
/// </summary>
internal sealed class MixtureSearch(LibraryQuery query)
{
    private const double LeastFirstScore = 0.25;
    private const int MostComponents = 4;
    private const int ExplainingSpectra = 10;
    private const double ExplainedInTolerances = 1.5;
    private const double LeastAgreement = 0.2;
    private const double LeastEvidence = 0.05;
    private const int Candidates = 12;

    private readonly List<ClassFit> found = [];
    private double[] explained = [];

    /// <summary>The classes in the order in which they were found. There are none unless there are two.</summary>
    public List<ClassFit> Components(ClassFit best)
    {
        var next = best.Score >= LeastFirstScore ? best : null;
        while (next is not null)
        {
            found.Add(next);
            explained = [.. explained, .. query.BestOf(next.Label, ExplainingSpectra).SelectMany(query.Shifted)];
            Array.Sort(explained);
            next = found.Count < MostComponents ? Next() : null;
        }

        return found.Count > 1 ? found : [];
    }

    private static double LengthOf(WeightedPeaks peaks) => Math.Sqrt(VectorMath.Dot(peaks.Weights, peaks.Weights));

    private ClassFit? Next()
    {
        var index = query.Index;
        var rest = index.MatcherFor(Unexplained(query.Matcher.Query, query.Matcher.Query.Mz));
        var ceilings = index.Peaks.Ceilings(rest);
        return LibraryQuery
            .Highest(ceilings, ExplainingSpectra * Candidates)
            .TakeWhile(source => ceilings[source] >= LeastEvidence)
            .Select(source => index.ClassOf[source])
            .Except(found.Select(fit => fit.Label))
            .Take(Candidates)
            .Select(label => Weigh(query.OfClass(label)!, rest))
            .Where(one => one is { Agreement: >= LeastAgreement, Evidence: >= LeastEvidence })
            .OrderByDescending(one => one.Agreement)
            .Select(one => one.Fit)
            .FirstOrDefault(fit => !found.Exists(other => AreSisters(fit, other)));
    }

    private (ClassFit Fit, double Evidence, double Agreement) Weigh(ClassFit fit, EntryMatcher rest)
    {
        var (evidence, agreement) = (0.0, 0.0);
        foreach (var source in fit.Best)
        {
            var own = Unexplained(query.Index.Lists[source.Source], query.Shifted(source));
            var (product, chance) = rest.Evidence(own, source.Drift);
            var room = LengthOf(rest.Query) * LengthOf(own) - chance;
            evidence += Math.Max(0, product - chance) / fit.Best.Length;
            agreement += room > 0 ? Math.Max(0, product - chance) / room / fit.Best.Length : 0;
        }

        return (fit, evidence, agreement);
    }

    // A new strain often lies between two sisters, and would pass for their mixture.
    private bool AreSisters(ClassFit one, ClassFit other)
    {
        var lists = query.Index.Lists;
        var between = query.Index.MatcherFor(lists[one.Best[0].Source]).FitPeaks(lists[other.Best[0].Source]);
        return between.Score >= EntryMatcher.ChanceLevel;
    }

    private WeightedPeaks Unexplained(WeightedPeaks peaks, double[] masses)
    {
        bool IsExplained(double mz)
        {
            var reach = ExplainedInTolerances * query.Index.Library.Tolerance.At(mz);
            var first = Profile.FirstAtOrAbove(explained, mz - reach);
            return first < explained.Length && explained[first] <= mz + reach;
        }

        return peaks.Only([.. Enumerable.Range(0, masses.Length).Where(peak => !IsExplained(masses[peak]))]);
    }
}
