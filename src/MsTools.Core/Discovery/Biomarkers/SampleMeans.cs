using System.Numerics.Tensors;
using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Core.Sampling;

namespace MsTools.Core.Discovery;

/// <summary>A table with its replicates averaged, and the mean and spread of each class.</summary>
internal sealed class SampleMeans
{
    /// <param name="block">The Metadata name within whose groups the classes are compared.</param>
    public SampleMeans(FeatureTable table, WorkContext work, string? block = null)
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
        Blocks = block is null
            ? new int[samples.Length]
            : BlocksOf([.. samples.Select(sample => sample.Select(row => specimens[row]))], block);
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
        Rests = Moments.OfTheRest(ByClass);
        Compared = block is null ? Rows : CentredInBlocks(Rows, Blocks);
        Highest = Rows.Max(row => Math.Abs(TensorPrimitives.MaxMagnitude(row.AsSpan())));
    }

    public ValueList<string> Classes { get; }

    /// <summary>One for each sample. A sample that stands under two classes has one for each.</summary>
    public Series[] Rows { get; }

    public int[] Labels { get; }

    /// <summary>Equal for the rows of one sample.</summary>
    public int[] Units { get; }

    /// <summary>The number of each row's block. Without blocks, all are 0.</summary>
    public int[] Blocks { get; }

    /// <summary>The rows as they are compared: less the mean of their block, if there are blocks.</summary>
    public Series[] Compared { get; }

    public Moments[] ByClass { get; }

    /// <summary>The largest value of all, ignoring its sign.</summary>
    public double Highest { get; }

    private Moments[] Rests { get; }

    public double[] Column(int column) => Array.ConvertAll(Rows, row => row[column]);

    public Moments AllBut(int label) => Rests[label];

    public NamedValues<Series> ValuesByClass(int column)
    {
        var byLabel = Column(column).Index().ToLookup(value => Labels[value.Index], value => value.Item);
        return new(Classes, Classes.Select((_, label) => Series.From(byLabel[label])));
    }

    public double[] ComparedColumn(int column) => Array.ConvertAll(Compared, row => row[column]);

    public static Series[] CentredInBlocks(Series[] rows, int[] blocks)
    {
        var means = Array.ConvertAll(Groupings.Members(blocks), members =>
            Moments.Of(Array.ConvertAll(members, row => rows[row])).Mean
        );
        return
        [
            .. rows.Select((row, index) => Series.Own(RowAlgebra.Minus(row.AsSpan(), means[blocks[index]].AsSpan()))),
        ];
    }

    // A sample that was measured in several blocks can be compared only with those that were too.
    private static int[] BlocksOf(IEnumerable<Specimen>[] samples, string key)
    {
        string ValueOf(Specimen specimen) =>
            Acquisition.ValueOf(specimen, key)
            ?? (key.Equals(nameof(Specimen.Sample), StringComparison.OrdinalIgnoreCase) ? specimen.Sample : null)
            ?? throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-Block needs '{key}' in the Metadata of every spectrum, and '{specimen.Name}' lacks it. Add it with "
                    + "-SampleSheet or Set-SpectrumLabel."
            );
        var names = Array.ConvertAll(samples, sample =>
            string.Join('\n', sample.Select(ValueOf).Distinct().Order(StringComparer.Ordinal))
        );
        var numbers = names.Distinct().Index().ToDictionary(name => name.Item, name => name.Index);
        return Array.ConvertAll(names, name => numbers[name]);
    }

    private static Series MeanOf(Series[] replicates) =>
        replicates.Length == 1 ? replicates[0] : Moments.Of(replicates).Mean;
}
