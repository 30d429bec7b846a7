using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Core.Validating;

/// <summary>The figures that count samples, and not their replicates or the repeats.</summary>
internal sealed class SampleFigures
{
    private readonly IReadOnlyList<TrialResult> results;
    private readonly double inflation;

    // One for each sample and class that it is known by.
    private readonly List<Record> records;
    private readonly ILookup<int, Record> byClass;
    private readonly ILookup<int, (Record Record, int Count)> wronglyGiven;

    public SampleFigures(IReadOnlyList<TrialResult> results, bool retrains)
    {
        this.results = results;
        inflation = retrains ? Confidence.InflationBySplits : 1;
        Dictionary<(int Unit, int Known), Record> found = [];
        foreach (var result in results)
        {
            for (var i = 0; i < result.Answers.Length; i++)
            {
                var (answer, subject) = (result.Answers[i], result.Subjects[i]);
                if (!found.TryGetValue((subject.Unit, answer.Known), out var record))
                {
                    record = found[(subject.Unit, answer.Known)] = new(subject, answer.Known);
                }

                record.Add(answer.Given);
            }
        }

        records = [.. found.Values];
        byClass = records.ToLookup(record => record.Known);
        wronglyGiven = records
            .SelectMany(record => record.Wrong.Select(given => (given.Key, record, given.Value)))
            .ToLookup(one => one.Key, one => (one.record, one.Value));
        BySample = records
            .AggregateBy(
                record => record.Subject.Unit,
                (Right: 0, Tested: 0),
                (sum, record) => (sum.Right + record.Right, sum.Tested + record.Tested)
            )
            .ToDictionary();
    }

    public Dictionary<int, (int Right, int Tested)> BySample { get; }

    public ConfidenceInterval? Accuracy => Interval(records, record => record.Tested, record => record.Right);

    public ConfidenceInterval? BalancedAccuracy
    {
        get
        {
            var sizes = byClass.ToDictionary(
                members => members.Key,
                members => (double)members.Sum(record => record.Tested)
            );
            return sizes.Count < 2
                ? null
                : Interval(records, record => record.Tested / sizes[record.Known], record => record.Right);
        }
    }

    /// <summary>The share of the right answers when each split's spectra of a sample vote.</summary>
    public double SampleAccuracy(WorkContext work)
    {
        var votes = work.Map(Scorecard.Counting, results.Count, index => Votes(results[index]));
        return (double)votes.Sum(split => split.Right) / votes.Sum(split => split.Samples);
    }

    /// <summary>The performance with its intervals.</summary>
    public ClassPerformance Completing(ClassPerformance performance, int label)
    {
        var own = byClass[label].ToList();
        var mistaken = wronglyGiven[label].ToDictionary(one => one.Record, one => one.Count);
        var others = records.FindAll(record => record.Known != label);
        return performance with
        {
            SensitivityInterval = Interval(own, record => record.Tested, record => record.Right),
            SpecificityInterval = Interval(
                others,
                record => record.Tested,
                record => record.Tested - mistaken.GetValueOrDefault(record)
            ),
            AucInterval = performance.Auc is { } auc
                ? Confidence.OfAuc(auc, EffectiveCount(own), EffectiveCount(others), inflation)
                : null,
        };
    }

    private static (int Right, int Samples) Votes(TrialResult result)
    {
        // Without replicates there is nothing to vote on, which over a thousand splits saves a tenth of the time.
        if (Array.ConvertAll(result.Subjects, subject => subject.Sample).ToHashSet().Count == result.Answers.Length)
        {
            return (
                result.Answers.Count(answer => answer.IsScored && answer.Given == answer.Known),
                result.Answers.Length
            );
        }

        var samples = result
            .Answers.Zip(result.Subjects)
            .ToLookup(one => (one.Second.Sample, one.First.Known), one => one.First);
        var right = samples.Count(sample =>
            SampleVote.Winner([.. sample.Where(answer => answer.IsScored).Select(answer => answer.Given)])
            == sample.Key.Known
        );
        return (right, samples.Count);
    }

    /// <summary>
    /// The interval of the mean AUC. One mistake lowers the AUCs of two classes, so they vary in pairs.
    /// </summary>
    public static ConfidenceInterval? MeanAuc(IEnumerable<ClassPerformance> classes)
    {
        var known = classes.Where(one => one.AucInterval is not null).ToList();
        double Reach(Func<ClassPerformance, double> limit) =>
            Math.Sqrt(Math.Min(2, known.Count) * known.Sum(one => Math.Pow(limit(one) - one.Auc!.Value, 2)))
            / known.Count;
        return known.Average(one => one.Auc) is { } mean
            ? new(
                Math.Max(0, mean - Reach(one => one.AucInterval!.Lower)),
                Math.Min(1, mean + Reach(one => one.AucInterval!.Upper))
            )
            : null;
    }

    private static double EffectiveCount(List<Record> some) =>
        Math.Pow(some.Sum(record => (double)record.Tested), 2) / some.Sum(record => Math.Pow(record.Tested, 2));

    private ConfidenceInterval? Interval(List<Record> some, Func<Record, double> weight, Func<Record, int> right) =>
        Confidence.OfShare(
            some.ConvertAll(record => new SharePart(
                record.Subject.Cluster,
                weight(record),
                (double)right(record) / record.Tested
            )),
            inflation
        );

    private sealed class Record(Subject subject, int known)
    {
        public Subject Subject => subject;

        public int Known => known;

        public int Tested { get; private set; }

        public int Right { get; private set; }

        /// <summary>How often it got each other class.</summary>
        public Dictionary<int, int> Wrong { get; } = [];

        public void Add(int given)
        {
            Tested++;
            if (given == known)
            {
                Right++;
            }
            else if (given >= 0)
            {
                Wrong[given] = Wrong.GetValueOrDefault(given) + 1;
            }
        }
    }
}
