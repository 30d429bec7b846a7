using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Core.Sampling;

namespace MsTools.Core.Validating;

/// <summary>Draws the splits of a plan, with their shuffled or wrong labels. Each has its own random stream.</summary>
internal sealed class TrialDesign
{
    private const string Figure = "the accuracy";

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
            ? Renumbered(SamplingUnits.Of(drawn, Figure, WorkContext.Default, Grouping(inputs, key)), sources)
            : sampleOf;
        splitter = new(labels, units);
    }

    public int Count => checked(plan.Rounds * (plan.LeaveOneOut ? splitter.UnitCount : plan.Fold ?? 1));

    public IEnumerable<Trial> Trials()
    {
        for (var round = 0; round < plan.Rounds; round++)
        {
            var random = new SeededRandom(plan.Seed, round);
            var donors = plan.ShuffleLabel ? Donors(random) : null;
            var known = donors is null ? labels : Array.ConvertAll(donors, donor => labels[donor]);
            foreach (var (index, split) in Splits(plan.ShuffleLabel ? new(known, units) : splitter, random).Index())
            {
                var taught = plan.LabelNoise > 0 ? Corrupted(known, split, random) : known;
                var number = plan.SplitsAtRandom ? round + 1 : index + 1;
                var repeat = plan.SplitsAtRandom ? 1 : round + 1;
                yield return new(number, repeat, split, known, taught) { Donors = donors };
            }
        }
    }

    private static int[] Renumbered(int[] units, int[] sources) =>
        Groupings.Renumber(sources.Select(source => units[source]));

    private static Func<Specimen, string?>? Grouping(IReadOnlyList<Specimen> inputs, string key)
    {
        string[] lacking =
        [
            .. inputs.Where(input => Acquisition.ValueOf(input, key) is null).Select(input => input.Name),
        ];
        if (lacking.Length == 0)
        {
            return input => Acquisition.ValueOf(input, key);
        }

        string[] keys = [.. inputs.SelectMany(input => input.Metadata.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];
        return key.Equals(nameof(Specimen.Sample), StringComparison.OrdinalIgnoreCase)
            ? null
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-GroupBy needs '{key}' in the Metadata of every spectrum, and {lacking.Length} of the {inputs.Count} "
                    + $"lack it ({DisplayText.Some(lacking)}). Add it with -SampleSheet or -Pattern of Import-Spectrum"
                    + (keys.Length == 0 ? "." : $", or choose from {DisplayText.Some(keys, most: 12)}.")
            );
    }

    private IEnumerable<Split> Splits(Splitter source, SeededRandom random) =>
        plan switch
        {
            { Fold: { } folds } => source.Folds(folds, random),
            { LeaveOneOut: true } => Enumerable.Range(0, source.UnitCount).Select(source.LeaveOut),
            _ => [source.Random(plan.TrainFraction ?? ValidationPlan.DefaultTrainFraction, random)],
        };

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
