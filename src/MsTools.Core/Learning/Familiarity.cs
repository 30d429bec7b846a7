using System.Buffers.Binary;
using System.Numerics.Tensors;
using MsTools.Core.Features;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// Tells a row that is unlike any training row: one that lies further from its nearest than the training samples lie
/// from each other, by Tukey's rule for outliers.
/// </summary>
internal sealed class Familiarity
{
    // Bounds the size of the model. The limit is found among the same rows, so it stays fair.
    private const int MostRows = 1000;
    private const double QuartileRanges = 1.5;

    private readonly TrainingSketch sketch;
    private readonly double[][] rows;

    public Familiarity(TrainingSketch sketch)
    {
        this.sketch = sketch;
        rows = [.. sketch.Offsets.Chunk(2 * sketch.Centre.Length).Select(Unpacked)];
    }

    /// <summary>Null if all the rows are of one sample.</summary>
    /// <param name="sketches">From <see cref="RowSketch"/>.</param>
    /// <param name="units">Equal for the rows of one sample.</param>
    public static TrainingSketch? Learn(double[][] sketches, int[] labels, int[] units, WorkContext work)
    {
        var kept = Spread(labels, units);
        double[][] rows = Array.ConvertAll(kept, row => sketches[row]);
        if (kept.All(row => units[row] == units[kept[0]]) || !rows.All(row => VectorMath.AreFinite(row)))
        {
            return null;
        }

        var nearest = GramMatrix.NearestOfOtherGroups(rows, Array.ConvertAll(kept, row => units[row]), work);
        var lower = OrderStatistics.Quantile(nearest, 0.25);
        var upper = OrderStatistics.Quantile(nearest, 0.75);
        var centre = RowSketch.Mean(rows);
        var offsets = Array.ConvertAll(rows, row => RowAlgebra.Minus(row, centre));
        var step = Math.Max(
            1e-12,
            offsets.Max(row => Math.Abs(TensorPrimitives.MaxMagnitude<double>(row))) / short.MaxValue
        );
        return new()
        {
            Centre = Series.Own(centre),
            Offsets = Packed(offsets, step),
            Step = step,

            // Rounding to steps must not make a training row unusual.
            Limit = upper + QuartileRanges * (upper - lower) + centre.Length * step * step,
        };
    }

    public static bool IsSound(TrainingSketch sketch, int columns) =>
        sketch.Centre.Holds(Math.Min(columns, RowSketch.MostValues))
        && sketch.Centre.Length > 0
        && sketch.Offsets.Length > 0
        && sketch.Offsets.Length % (2 * sketch.Centre.Length) == 0
        && double.IsFinite(sketch.Step + sketch.Limit);

    /// <param name="query">From <see cref="RowSketch"/>.</param>
    public bool IsUnusual(double[] query)
    {
        var offset = RowAlgebra.Minus(query, sketch.Centre.AsSpan());
        var reach = Math.Sqrt(2 * sketch.Limit);
        return !Array.Exists(rows, row => TensorPrimitives.Distance<double>(row, offset) <= reach);
    }

    /// <summary>Takes rows from the classes in turn, and a further replicate only after each sample's first.</summary>
    private static int[] Spread(int[] labels, int[] units)
    {
        var ranked = Enumerable
            .Range(0, labels.Length)
            .GroupBy(row => labels[row])
            .SelectMany(rows =>
                rows.GroupBy(row => units[row])
                    .SelectMany(sample => sample.Index())
                    .OrderBy(replicate => replicate.Index)
                    .Select((replicate, rank) => (Row: replicate.Item, Rank: rank))
            );
        return [.. ranked.OrderBy(one => one.Rank).Leading(MostRows).Select(one => one.Row).Order()];
    }

    private static byte[] Packed(double[][] offsets, double step)
    {
        var bytes = new byte[2 * offsets.Length * offsets[0].Length];
        var at = 0;
        foreach (var row in offsets)
        {
            foreach (var value in row)
            {
                BinaryPrimitives.WriteInt16LittleEndian(bytes.AsSpan(at), (short)Math.Round(value / step));
                at += 2;
            }
        }

        return bytes;
    }

    private double[] Unpacked(byte[] bytes)
    {
        var row = new double[bytes.Length / 2];
        for (var i = 0; i < row.Length; i++)
        {
            row[i] = sketch.Step * BinaryPrimitives.ReadInt16LittleEndian(bytes.AsSpan(2 * i));
        }

        return row;
    }
}
