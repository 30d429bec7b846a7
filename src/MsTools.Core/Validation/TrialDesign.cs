using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Core.Sampling;

namespace MsTools.Core.Validating;

/// <summary>Draws the splits of a plan, with their shuffled or wrong labels. Each has its own random stream.</summary>
internal sealed class TrialDesign
{
    private const string Figure = "the accuracy";

    // From this many tested samples on, the classes of a split differ too little to matter.
    private const int FewestForPooling = 6;

    private readonly ValidationPlan plan;
    private readonly int classCount;
    private readonly int[] labels;
    private readonly int[] units;
    private readonly Splitter splitter;

    // The rows that share one label, whatever -GroupBy says: a sample, or its part in one class.
    private readonly int[][] samples;

    /// <param name="inputs">The spectra as they were given, before any were merged.</param>
    /// <param name="sources">For each row to split, one of the inputs that it came from.</param>
    /// <param name="merges">
    /// Whether the recipe joins the replicates of a sample, which then cannot be parted even in a class of one sample.
    /// </param>
    /// <param name="classes">None for a quantity. All rows then form one stratum, and have the label 0.</param>
    public TrialDesign(
        ValidationPlan plan,
        IReadOnlyList<Specimen> inputs,
        int[] sources,
        bool merges,
        ValueList<string> classes,
        WorkContext work
    )
    {
        this.plan = plan;
        classCount = classes.Count;
        var hasClasses = classCount > 0;
        if (!hasClasses && plan.LabelNoise > 0)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-LabelNoise gives samples another class, and this model learns a number. Leave it out."
            );
        }

        var labelOf = classes.Index().ToDictionary(one => one.Item, one => one.Index);
        labels = Array.ConvertAll(sources, source => hasClasses ? labelOf[inputs[source].Class!] : 0);
        var drawn = merges || !hasClasses ? [.. inputs.Select(input => input with { Class = null })] : inputs;
        var sampleOf = Renumbered(SamplingUnits.Of(drawn, Figure, work), sources);
        samples =
        [
            .. Enumerable
                .Range(0, labels.Length)
                .GroupBy(row => (sampleOf[row], labels[row]))
                .Select(sample => sample.ToArray()),
        ];
        units = plan.GroupBy is { } key
            ? Renumbered(
                SamplingUnits.Of(drawn, Figure, WorkContext.Default, Acquisition.Grouping(inputs, key)),
                sources
            )
            : sampleOf;
        splitter = new(labels, units);
        Subjects = new(inputs, plan.GroupBy);
        Sources = sources;
        if (plan.GroupBy is not null)
        {
            Leaks.WarnOfJoinedGroups([.. sources.Select(source => inputs[source])], units, plan.GroupBy, work);
        }
    }

    /// <summary>For each row of a trial, one of the inputs that it came from.</summary>
    public int[] Sources { get; }

    public Subjects Subjects { get; }

    public int Count => checked(plan.Rounds * (plan.LeaveOneOut ? splitter.UnitCount : plan.Fold ?? 1));

    public IEnumerable<Trial> Trials()
    {
        for (var round = 0; round < plan.Rounds; round++)
        {
            var random = new SeededRandom(plan.Seed, round);
            var donors = plan.ShuffleLabel ? Donors(random) : null;
            var known = donors is null ? labels : Array.ConvertAll(donors, donor => labels[donor]);
            var splits = Splits(plan.ShuffleLabel ? new(known, units) : splitter, random).ToList();
            var evening = Evening(splits, known, new(plan.Seed, -1 - round));
            foreach (var (index, split) in splits.Index())
            {
                var taught = plan.LabelNoise > 0 ? Corrupted(known, split, random) : known;
                var number = plan.SplitsAtRandom ? round + 1 : index + 1;
                var repeat = plan.SplitsAtRandom ? 1 : round + 1;
                yield return new(number, repeat, split, known, taught)
                {
                    Donors = donors,
                    EvenTraining = evening?.Invoke(split),
                };
            }
        }
    }

    private static int[] Renumbered(int[] units, int[] sources) =>
        Groupings.Renumber(sources.Select(source => units[source]));

    private IEnumerable<Split> Splits(Splitter source, SeededRandom random) =>
        plan switch
        {
            { Fold: { } folds } => source.Folds(folds, random),
            { LeaveOneOut: true } => Enumerable.Range(0, source.UnitCount).Select(source.LeaveOut),
            _ => [source.Random(plan.TrainFraction ?? ValidationPlan.DefaultTrainFraction, random)],
        };

    /// <summary>
    /// Holding out a sample makes its class rarer in training, and so lowers its own score. Pooled, such scores rank
    /// noise well below chance (Parker et al. 2007). Leaving as many out of every class removes that.
    /// </summary>
    /// <returns>Null if the splits are large, or even already.</returns>
    private Func<Split, int[]>? Evening(List<Split> splits, int[] known, SeededRandom random)
    {
        if (classCount < 2 || splits.Count < 2 || (double)samples.Length / splits.Count >= FewestForPooling)
        {
            return null;
        }

        int[][][] TrainedByClass(Split split)
        {
            var trained = samples
                .Where(sample => Array.BinarySearch(split.Test, sample[0]) < 0)
                .ToLookup(sample => known[sample[0]]);
            return [.. Enumerable.Range(0, classCount).Select(label => trained[label].ToArray())];
        }

        var sizes = splits.ConvertAll(split => Array.ConvertAll(TrainedByClass(split), ofClass => ofClass.Length));
        int[] fewest = [.. Enumerable.Range(0, classCount).Select(label => sizes.Min(size => size[label]))];
        if (fewest.Min() < 2 || sizes.TrueForAll(size => size.SequenceEqual(fewest)))
        {
            return null;
        }

        return split =>
        {
            var byClass = TrainedByClass(split);
            Array.ForEach(byClass, ofClass => random.Shuffle(ofClass.AsSpan()));
            return
            [
                .. byClass.SelectMany((ofClass, label) => ofClass.Take(fewest[label])).SelectMany(rows => rows).Order(),
            ];
        };
    }

    private int[] Donors(SeededRandom random)
    {
        var drawn = Array.ConvertAll(samples, sample => sample[0]);
        random.Shuffle(drawn.AsSpan());
        var donors = new int[labels.Length];
        foreach (var (sample, donor) in samples.Zip(drawn))
        {
            Array.ForEach(sample, row => donors[row] = donor);
        }

        return donors;
    }

    /// <summary>Gives a share of the training samples, and at least one, another class.</summary>
    private int[] Corrupted(int[] known, Split split, SeededRandom random)
    {
        var training = Array.FindAll(samples, sample => Array.BinarySearch(split.Train, sample[0]) >= 0);
        random.Shuffle(training.AsSpan());
        int[] taught = [.. known];
        var wrongCount = (int)Math.Round(plan.LabelNoise * training.Length, MidpointRounding.AwayFromZero);
        foreach (var sample in training.Take(Math.Max(1, wrongCount)))
        {
            var wrong = (known[sample[0]] + 1 + random.Next(classCount - 1)) % classCount;
            Array.ForEach(sample, row => taught[row] = wrong);
        }

        return taught;
    }
}
