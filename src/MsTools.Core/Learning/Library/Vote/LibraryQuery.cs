using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>How one of a library's spectra fits a query.</summary>
internal readonly record struct SourceFit(int Source, double Score, double Drift);

/// <summary>How a class fits a query.</summary>
/// <param name="Best">Its best few spectra, the best first.</param>
internal sealed record ClassFit(int Label, SourceFit[] Best)
{
    public double Score { get; } = Best.Average(fit => fit.Score);

    /// <summary>Whether the class has fewer spectra than a score is meant to rest on.</summary>
    public bool IsThin => Best.Length < LibraryQuery.BestOfClass;
}

/// <summary>
/// One query against the spectra of a library. The index says which are worth scoring, and each is scored only once.
/// </summary>
internal sealed class LibraryQuery
{
    public const int BestOfClass = 3;

    // The ceilings order a class's spectra only roughly, so some more than the best are tried.
    private const int SpareTries = 3;

    private readonly float[] ceilings;
    private readonly Dictionary<int, SourceFit> fits = [];

    /// <param name="hidden">Spectra that count as absent, when the library tries itself.</param>
    public LibraryQuery(SourceIndex index, WeightedPeaks peaks, bool hasOwnHeights, IEnumerable<int>? hidden = null)
    {
        Index = index;
        HasOwnHeights = hasOwnHeights;
        Matcher = index.MatcherFor(peaks);
        ceilings = index.Peaks.Ceilings(Matcher);
        foreach (var source in hidden ?? [])
        {
            ceilings[source] = -1;
        }
    }

    public SourceIndex Index { get; }

    public EntryMatcher Matcher { get; }

    public bool HasOwnHeights { get; }

    /// <summary>The places of the highest values that are not negative, the highest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Highest(float[] values, int count)
    {
        var best = new PriorityQueue<int, (float, int)>(count + 1);
        var bar = -0.5f;
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] > bar)
            {
                best.Enqueue(i, (values[i], -i));
                bar = best.Count > count ? values[best.Dequeue()] : bar;
            }
        }

        var places = new int[best.Count];
        for (var rank = places.Length - 1; rank >= 0; rank--)
        {
            places[rank] = best.Dequeue();
        }

        return places;
    }

    public SourceFit Fit(int source)
    {
        if (!fits.TryGetValue(source, out var fit))
        {
            var (score, drift) = Matcher.FitPeaks(Index.Lists[source]);
            fit = fits[source] = new(source, score, drift);
        }

        return fit;
    }

    /// <summary>The most promising spectra of any class.</summary>
    public SourceFit[] Nearest(int count) => Array.ConvertAll(Highest(ceilings, count), Fit);

    /// <summary>The best spectra of a class, the best first. There are none if all are hidden.</summary>
    public SourceFit[] BestOf(int label, int count)
    {
        var promising = Index
            .SourcesOf(label)
            .Where(source => ceilings[source] >= 0)
            .OrderByDescending(source => ceilings[source]);
        return [.. promising.Take(count + SpareTries).Select(Fit).OrderByDescending(fit => fit.Score).Take(count)];
    }

    public ClassFit? OfClass(int label) => BestOf(label, BestOfClass) is { Length: > 0 } best ? new(label, best) : null;

    /// <summary>The most promising classes, the best first.</summary>
    /// <param name="mostMore">How many more may be scored while they could still beat the best.</param>
    public List<ClassFit> LeadingClasses(int count, int mostMore)
    {
        var classCeilings = new float[Index.Library.Entries.Count];
        Array.Fill(classCeilings, -1);
        for (var source = 0; source < ceilings.Length; source++)
        {
            classCeilings[Index.ClassOf[source]] = Math.Max(classCeilings[Index.ClassOf[source]], ceilings[source]);
        }

        List<ClassFit> found = [.. Highest(classCeilings, count).Select(label => OfClass(label)!)];
        var toBeat = found.Select(fit => fit.Score).Append(EntryMatcher.ChanceLevel).Max();
        if (found.Count == count && classCeilings[found[^1].Label] > toBeat)
        {
            foreach (
                var label in Highest(classCeilings, count + mostMore)[count..]
                    .TakeWhile(label => classCeilings[label] > toBeat)
            )
            {
                found.Add(OfClass(label)!);
                toBeat = Math.Max(toBeat, found[^1].Score);
            }
        }

        return [.. found.OrderByDescending(fit => fit.Score)];
    }

    /// <summary>The mean over the class's best spectra.</summary>
    public double HeightCosine(ClassFit fit) =>
        fit.Best.Average(one => Matcher.HeightCosine(Index.Lists[one.Source], one.Drift));

    /// <summary>Whether the heights of these spectra and of the query are all on one scale.</summary>
    public bool CanCompareHeights(IEnumerable<SourceFit> some) =>
        HasOwnHeights && some.All(fit => Index.Sources[fit.Source].HasOwnHeights);

    /// <summary>Where the peaks of a spectrum lie on the query's axis.</summary>
    public double[] Shifted(SourceFit fit) =>
        Array.ConvertAll(Index.Lists[fit.Source].Mz, mz => mz + fit.Drift * Index.Library.MaximumDrift.At(mz));
}
