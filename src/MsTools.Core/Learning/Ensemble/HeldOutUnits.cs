using MsTools.Core.Features;
using MsTools.Core.Numerics;
using MsTools.Core.Sampling;

namespace MsTools.Core.Learning;

/// <summary>Decides which rows an ensemble holds out together, and which of them its kernels see.</summary>
internal sealed class HeldOutUnits
{
    /// <summary>A kernel's time grows with the cube of its rows. Only the forest sees the rows beyond these.</summary>
    public const int MostKernelRows = 3000;

    private const string BySample = "sample";

    /// <param name="labels">All 0 for a quantity.</param>
    public HeldOutUnits(IReadOnlyList<Specimen> specimens, int[] labels, string? groupBy, int seed, WorkContext work)
    {
        Samples = SamplingUnits.Of(specimens, "what the model expects", work);
        Units = groupBy is null
            ? Samples
            : SamplingUnits.Of(specimens, "", WorkContext.Default, Acquisition.Grouping(specimens, groupBy));
        Name = groupBy ?? BySample;
        if (groupBy is not null && 2 * Judged(Enumerable.Range(0, labels.Length), labels).Length < labels.Length)
        {
            work.Warn(
                "too few groups",
                $"Without any one {groupBy}, too little of the set is left to learn from, so the model holds out "
                    + $"samples instead. Its scores do not allow for a new {groupBy}. Measure each class in several."
            );
            (Units, Name) = (Samples, BySample);
        }

        KernelRows = Thinned(labels, new(seed));
        if (KernelRows.All(row => Units[row] == Units[KernelRows[0]]))
        {
            Units = [.. Enumerable.Range(0, labels.Length)];
        }
    }

    /// <summary>What a unit is, such as "sample".</summary>
    public string Name { get; }

    /// <summary>The number of each row's sample.</summary>
    public int[] Samples { get; }

    /// <summary>The number of each row's unit.</summary>
    public int[] Units { get; }

    public int[] KernelRows { get; }

    /// <summary>The units, as places in <see cref="KernelRows"/>.</summary>
    public int[][] KernelUnits =>
        [.. KernelRows.Index().GroupBy(one => Units[one.Item], one => one.Index).Select(unit => unit.ToArray())];

    /// <summary>
    /// The places among these rows whose class is still known when their unit is out. The others can only be wrong,
    /// which says nothing of the model.
    /// </summary>
    public int[] Judged(IEnumerable<int> rows, int[] labels)
    {
        var unitCounts = rows.DistinctBy(row => (labels[row], Units[row])).CountBy(row => labels[row]).ToDictionary();
        return [.. rows.Index().Where(one => unitCounts[labels[one.Item]] > 1).Select(one => one.Index)];
    }

    /// <summary>Takes the same share of each class, and a further replicate only after each sample's first.</summary>
    private int[] Thinned(int[] labels, SeededRandom random)
    {
        int[] rows = [.. Enumerable.Range(0, labels.Length)];
        random.Shuffle(rows.AsSpan());
        IEnumerable<(int Row, double Turn)> InTurn(IEnumerable<int> ofClass)
        {
            var ordered = ofClass
                .GroupBy(row => Samples[row])
                .SelectMany(sample => sample.Index())
                .OrderBy(one => one.Index)
                .ToList();
            return ordered.Select((one, place) => (one.Item, (double)place / ordered.Count));
        }

        var turns = rows.GroupBy(row => labels[row]).SelectMany(InTurn);
        return [.. turns.OrderBy(one => one.Turn).Leading(MostKernelRows).Select(one => one.Row).Order()];
    }
}
