namespace MsTools.Core.Learning;

/// <summary>
/// Looks for further classes among the peaks of a query that the classes found so far do not explain.
/// </summary>
internal sealed class MixtureSearch(LibraryQuery query)
{
    private const double LeastFirstScore = 0.25;
    private const int MostComponents = 4;
    private const double LeastAgreement = 0.2;
    private const double LeastEvidence = 0.05;
    private const int CandidateClasses = 12;
    private const int CandidateSpectra = 120;
    private const int VotersForEach = 50;

    // Sisters have few peaks of their own, so most of those must be there. A class of one or two spectra does not show
    // which peaks its strains may gain, and needs more evidence.
    private const double LeastAgreementOfSister = 0.45;
    private const double LeastEvidenceOfSister = 0.025;
    private const double LeastEvidenceOfThinSister = 0.1;
    private const int CandidateSisters = 3;

    private readonly List<ClassFit> found = [];

    /// <summary>The classes in the order in which they were found. There are none unless there are two.</summary>
    public List<ClassFit> Components(ClassFit best)
    {
        var next = best.Score >= LeastFirstScore ? best : null;
        while (next is not null)
        {
            found.Add(next);
            next = found.Count < MostComponents ? Next() : null;
        }

        return found.Count > 1 ? Voted() : [];
    }

    /// <summary>
    /// A sister of the best class, if the query has the own peaks of both. It may be their mixture or a strain between
    /// them, and must pass for neither.
    /// </summary>
    public ClassFit? SisterBeside(ClassFit best, IEnumerable<ClassFit> others)
    {
        var rest = new Lazy<Remainder>(() => new(query, [best]));
        bool IsWhole(Support support, ClassFit sister) =>
            support.Agreement >= LeastAgreementOfSister
            && support.Evidence >= (best.IsThin || sister.IsThin ? LeastEvidenceOfThinSister : LeastEvidenceOfSister);
        return others
            .Where(other => other.Score >= EntryMatcher.ChanceLevel)
            .Take(CandidateSisters)
            .FirstOrDefault(other =>
                IsWhole(rest.Value.SupportFor(other), other)
                && IsWhole(new Remainder(query, [other]).SupportFor(best), other)
                && AreSisters(best, other)
            );
    }

    private ClassFit? Next()
    {
        var rest = new Remainder(query, found);
        return rest.Nearest(CandidateSpectra, LeastEvidence)
            .Select(source => query.Index.ClassOf[source])
            .Except(found.Select(fit => fit.Label))
            .Take(CandidateClasses)
            .Select(label => rest.SupportFor(query.OfClass(label)!))
            .Where(one => one is { Agreement: >= LeastAgreement, Evidence: >= LeastEvidence })
            .OrderByDescending(one => one.Agreement)
            .Select(one => one.Fit)
            .FirstOrDefault(fit => !found.Exists(other => AreSisters(fit, other)));
    }

    /// <summary>A score often ranks the wrong one of two sisters first, so the vote decides among them.</summary>
    private List<ClassFit> Voted()
    {
        var voters = found
            .SelectMany(fit => new Remainder(query, found.Except([fit])).Nearest(VotersForEach, LeastEvidence))
            .Union(found.SelectMany(fit => fit.Best.Select(one => one.Source)));
        var ranked = SisterVote
            .Votes(query, [.. voters.Select(query.Fit)])
            .OrderByDescending(vote => vote.Value)
            .Take(CandidateClasses)
            .Select(vote => query.OfClass(vote.Key)!)
            .ToList();
        ClassFit StandIn(ClassFit fit) =>
            ranked.Find(other => AreSisters(fit, other) && found.MaxBy(one => Likeness(one, other)) == fit) ?? fit;
        return found.ConvertAll(StandIn);
    }

    // A new strain often lies between two sisters, and would pass for their mixture.
    private bool AreSisters(ClassFit one, ClassFit other) => Likeness(one, other) >= EntryMatcher.ChanceLevel;

    private double Likeness(ClassFit one, ClassFit other)
    {
        var lists = query.Index.Lists;
        return query.Index.MatcherFor(lists[one.Best[0].Source]).FitPeaks(lists[other.Best[0].Source]).Score;
    }
}
