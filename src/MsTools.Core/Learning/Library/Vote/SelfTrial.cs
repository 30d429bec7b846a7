namespace MsTools.Core.Learning;

/// <summary>A class as one of the library's own spectra finds it.</summary>
/// <param name="HeightCosine">Null if the heights are on different scales.</param>
internal sealed record Likeness(int Label, double Score, double? HeightCosine);

/// <summary>What one of a library's spectra finds in it when its own sample is hidden.</summary>
/// <param name="Own">Null if its class has no other sample.</param>
/// <param name="Other">The best other class, if there is one.</param>
internal sealed record SelfTrial(int Source, int Label, Likeness? Own, Likeness? Other)
{
    // Where another class comes this near to its own, only the vote can tell which it would get.
    private const double Near = 0.1;

    /// <summary>Another class that wins the vote, or comes close to it.</summary>
    public int? Rival { get; private init; }

    /// <summary>Whether that class clearly beats its own.</summary>
    public bool IsBeaten { get; private init; }

    /// <param name="isChecked">Which spectra are to be put to the vote too.</param>
    public static SelfTrial[] All(SourceIndex index, Func<LibrarySource, bool> isChecked, WorkContext work)
    {
        var samples = Enumerable.Range(0, index.Sources.Length).ToLookup(source => SampleOf(index, source));
        return work.Map("Trying the library", index.Sources.Length, source =>
            Of(index, source, samples[SampleOf(index, source)], isChecked(index.Sources[source]))
        );
    }

    /// <summary>Equal for the spectra of one sample.</summary>
    public static object SampleOf(SourceIndex index, int source) =>
        index.Sources[source].Sample is { } sample ? (index.ClassOf[source], LabelText.Likeness(sample)) : source;

    private static SelfTrial Of(SourceIndex index, int source, IEnumerable<int> sample, bool isChecked)
    {
        var label = index.ClassOf[source];
        var query = new LibraryQuery(index, index.Lists[source], index.Sources[source].HasOwnHeights, sample);
        Likeness? Measured(ClassFit? fit) =>
            fit is null
                ? null
                : new(fit.Label, fit.Score, query.CanCompareHeights(fit.Best) ? query.HeightCosine(fit) : null);
        var leading = query.LeadingClasses(4, mostMore: 8);
        var (own, other) = (query.OfClass(label), leading.Find(fit => fit.Label != label));
        var trial = new SelfTrial(source, label, Measured(own), Measured(other));
        if (
            !isChecked
            || own is null
            || other is null
            || other.Score < Math.Max(own.Score - Near, EntryMatcher.ChanceLevel)
        )
        {
            return trial;
        }

        var close = SisterVote.Rank(query, leading).FindAll(contender => contender.IsClose);
        return trial with
        {
            Rival = close.Find(contender => contender.Fit.Label != label)?.Fit.Label,
            IsBeaten = !close.Exists(contender => contender.Fit.Label == label),
        };
    }
}
