using MsTools.Core.Numerics;

namespace MsTools.Core.Sampling;

/// <summary>The rows to train on and the rows to test, each ascending.</summary>
public sealed record Split(int[] Train, int[] Test)
{
    public static Split Of(int rowCount, Func<int, bool> isTested)
    {
        List<int> train = new(rowCount);
        List<int> test = new(rowCount);
        for (var row = 0; row < rowCount; row++)
        {
            (isTested(row) ? test : train).Add(row);
        }

        return new([.. train], [.. test]);
    }
}

/// <summary>
/// Splits a set so that each sampling unit stays whole, and each class is spread as evenly as that allows.
/// </summary>
public sealed class Splitter
{
    private const int Mixed = -1;

    private readonly int[] labels;
    private readonly int[] units;
    private readonly int[][] members;
    private readonly int[] classSizes;

    // The units of each class. Those that hold several classes, as a plate does, form a stratum of their own.
    private readonly int[][] strata;

    /// <param name="labels">For each row, the index of its class.</param>
    /// <param name="units">For each row, its unit, from <see cref="SamplingUnits.Of"/>.</param>
    public Splitter(int[] labels, int[] units)
    {
        this.labels = labels;
        this.units = units;
        members = Groupings.Members(units);
        classSizes = new int[labels.Max() + 1];
        foreach (var label in labels)
        {
            classSizes[label]++;
        }

        strata =
        [
            .. Enumerable
                .Range(0, members.Length)
                .GroupBy(StratumOf)
                .OrderBy(stratum => stratum.Key)
                .Select(stratum => stratum.ToArray()),
        ];
    }

    public int UnitCount => members.Length;

    /// <summary>
    /// Cross-validation: every row is tested in exactly one of the splits, and none of them is empty.
    /// </summary>
    public Split[] Folds(int count, SeededRandom random)
    {
        if (count < 2 || count > UnitCount)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                UnitCount < 2
                    ? "All the spectra belong to one sample or group, so none can be held out. "
                        + "Measure more samples, or group them otherwise."
                    : $"{count} folds cannot be made of {UnitCount} samples or groups. "
                        + $"Give -Fold a number from 2 to {UnitCount}."
            );
        }

        var held = Enumerable.Range(0, count).Select(_ => new int[classSizes.Length]).ToArray();
        var sizes = new int[count];
        var foldOf = new int[UnitCount];
        foreach (var unit in strata.SelectMany(stratum => Shuffled(stratum, random)))
        {
            foldOf[unit] = Enumerable.Range(0, count).MinBy(fold => (Crowding(unit, held[fold]), sizes[fold]));
            sizes[foldOf[unit]] += members[unit].Length;
            foreach (var row in members[unit])
            {
                held[foldOf[unit]][labels[row]]++;
            }
        }

        return
        [
            .. Enumerable.Range(0, count).Select(fold => Split.Of(labels.Length, row => foldOf[units[row]] == fold)),
        ];
    }

    public Split LeaveOut(int unit) => Split.Of(labels.Length, row => units[row] == unit);

    /// <summary>
    /// Trains on a share of each class's units. A class keeps a unit on each side; if it has only one, that trains.
    /// </summary>
    public Split Random(double trainFraction, SeededRandom random)
    {
        var tested = new bool[UnitCount];
        foreach (var stratum in strata.Where(stratum => stratum.Length > 1))
        {
            var training = Math.Clamp(
                (int)Math.Round(trainFraction * stratum.Length, MidpointRounding.AwayFromZero),
                1,
                stratum.Length - 1
            );
            foreach (var unit in Shuffled(stratum, random).AsSpan(training))
            {
                tested[unit] = true;
            }
        }

        return tested.Contains(true)
            ? Split.Of(labels.Length, row => tested[units[row]])
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "No class has a second sample or group, so none can be held out. "
                    + "Measure more samples, or group them otherwise."
            );
    }

    private static int[] Shuffled(int[] stratum, SeededRandom random)
    {
        int[] order = [.. stratum];
        random.Shuffle(order.AsSpan());
        return order;
    }

    private int StratumOf(int unit) =>
        members[unit].All(row => labels[row] == labels[members[unit][0]]) ? labels[members[unit][0]] : Mixed;

    /// <summary>
    /// How much the unit would add to the sum of squares of the shares that a fold holds of each class.
    /// </summary>
    private double Crowding(int unit, int[] held) =>
        members[unit].Sum(row => held[labels[row]] / Math.Pow(classSizes[labels[row]], 2));
}
