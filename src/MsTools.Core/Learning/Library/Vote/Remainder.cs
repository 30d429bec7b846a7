using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>How far a class accounts for the peaks that others leave unexplained.</summary>
/// <param name="Evidence">The product of the two remainders, less what chance would give.</param>
/// <param name="Agreement">The evidence as a share of the most that it could be.</param>
internal sealed record Support(ClassFit Fit, double Evidence, double Agreement);

/// <summary>The peaks of a query that some classes do not explain.</summary>
internal sealed class Remainder
{
    private const int ExplainingSpectra = 10;
    private const double ExplainedInTolerances = 1.5;

    private readonly LibraryQuery query;
    private readonly double[] explained;
    private readonly EntryMatcher matcher;

    public Remainder(LibraryQuery query, IEnumerable<ClassFit> classes)
    {
        this.query = query;
        explained =
        [
            .. classes.SelectMany(fit => query.BestOf(fit.Label, ExplainingSpectra)).SelectMany(query.Shifted),
        ];
        Array.Sort(explained);
        matcher = query.Index.MatcherFor(Unexplained(query.Matcher.Query, query.Matcher.Query.Mz));
    }

    /// <summary>The library's spectra that could give this much evidence, the most promising first.</summary>
    public IEnumerable<int> Nearest(int count, double leastEvidence)
    {
        var ceilings = query.Index.Peaks.Ceilings(matcher);
        return LibraryQuery.Highest(ceilings, count).TakeWhile(source => ceilings[source] >= leastEvidence);
    }

    /// <summary>Compares it with what is left of the class's best spectra.</summary>
    public Support SupportFor(ClassFit fit)
    {
        var (evidence, agreement) = (0.0, 0.0);
        foreach (var source in fit.Best)
        {
            var own = Unexplained(query.Index.Lists[source.Source], query.Shifted(source));
            var (product, chance) = matcher.Evidence(own, source.Drift);
            var room = LengthOf(matcher.Query) * LengthOf(own) - chance;
            evidence += Math.Max(0, product - chance) / fit.Best.Length;
            agreement += room > 0 ? Math.Max(0, product - chance) / room / fit.Best.Length : 0;
        }

        return new(fit, evidence, agreement);
    }

    private static double LengthOf(WeightedPeaks peaks) => Math.Sqrt(VectorMath.Dot(peaks.Weights, peaks.Weights));

    private WeightedPeaks Unexplained(WeightedPeaks peaks, double[] masses) =>
        peaks.Only([.. Enumerable.Range(0, masses.Length).Where(peak => !IsExplained(masses[peak]))]);

    private bool IsExplained(double mz)
    {
        var reach = ExplainedInTolerances * query.Index.Library.Tolerance.At(mz);
        var first = Profile.FirstAtOrAbove(explained, mz - reach);
        return first < explained.Length && explained[first] <= mz + reach;
    }
}
