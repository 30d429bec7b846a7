using System.Numerics.Tensors;
using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Core.Sampling;

namespace MsTools.Core.Discovery;

/// <summary>A table with its replicates averaged, and the mean and spread of each class.</summary>
internal sealed class SampleMeans
{
    public SampleMeans(FeatureTable table, WorkContext work)
    {
        var set = new TrainingSet(table);
        Classes = set.Classes;

        // Identical spectra are one measurement read twice, but identical rows of a coarse table are just alike.
        Specimen[] specimens =
        [
            .. set.Specimens.Select(
                (specimen, row) => table.IsFromSpectra ? specimen : specimen with { Fingerprint = row }
            ),
        ];
        var units = SamplingUnits.Of(specimens, "each P-value", work);
        var samples = Enumerable
            .Range(0, set.RowCount)
            .GroupBy(row => (Unit: units[row], Label: set.Labels[row]))
            .ToArray();
        Labels = Array.ConvertAll(samples, sample => sample.Key.Label);
        Units = Groupings.Renumber(Array.ConvertAll(samples, sample => sample.Key.Unit));
        Rows = work.Map("Averaging replicates", samples.Length, index =>
            MeanOf([.. samples[index].Select(row => table.Rows[row].Values)])
        );

        string[] small = [.. Classes.Where((_, label) => Labels.Count(own => own == label) < 2)];
        if (small.Length > 0)
        {
            throw new MsToolsException(
                "A t-test needs at least two samples of each class, and there is only one of "
                    + $"{DisplayText.Some(small)}. Replicates and identical spectra count as one. "
                    + "Measure more samples, or leave the class out."
            );
        }

        ByClass = work.Map("Measuring classes", Classes.Count, label =>
            Moments.Of([.. Rows.Where((_, row) => Labels[row] == label)])
        );
        Highest = Rows.Max(row => Math.Abs(TensorPrimitives.MaxMagnitude(row.AsSpan())));
    }

    public ValueList<string> Classes { get; }

    /// <summary>One for each sample. A sample that stands under two classes has one for each.</summary>
    public Series[] Rows { get; }

    public int[] Labels { get; }

    /// <summary>Equal for the rows of one sample.</summary>
    public int[] Units { get; }

    public Moments[] ByClass { get; }

    /// <summary>The largest value of all, ignoring its sign.</summary>
    public double Highest { get; }

    public double[] Column(int column) => Array.ConvertAll(Rows, row => row[column]);

    public Moments AllBut(int label) =>
        ByClass.Length == 2 ? ByClass[1 - label] : Moments.Of([.. Rows.Where((_, row) => Labels[row] != label)]);

    private static Series MeanOf(Series[] replicates) =>
        replicates.Length == 1 ? replicates[0] : Moments.Of(replicates).Mean;
}

/// <summary>The mean of each column over some rows, and its sum of squared deviations.</summary>
internal sealed record Moments(int Size, Series Mean, Series Squares)
{
    /// <summary>
    /// Welford's updates, which leave a constant column with exactly its value and exactly no spread.
    /// </summary>
    public static Moments Of(Series[] rows)
    {
        var width = rows[0].Length;
        var mean = new double[width];
        var squares = new double[width];
        var step = new double[width];
        for (var seen = 1; seen <= rows.Length; seen++)
        {
            TensorPrimitives.Subtract(rows[seen - 1].AsSpan(), mean, step.AsSpan());
            TensorPrimitives.MultiplyAdd(step, 1.0 / seen, mean, mean.AsSpan());
            TensorPrimitives.Multiply(step, Math.Sqrt(1 - 1.0 / seen), step.AsSpan());
            TensorPrimitives.MultiplyAdd<double>(step, step, squares, squares);
        }

        return new(rows.Length, Series.Own(mean), Series.Own(squares));
    }
}
