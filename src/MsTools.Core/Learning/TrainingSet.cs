using MsTools.Core.Features;

namespace MsTools.Core.Learning;

/// <summary>A feature table that is fit to train on, with its labels as numbers.</summary>
public sealed class TrainingSet
{
    private readonly Series[] rows;

    public TrainingSet(FeatureTable table)
    {
        Table = table;
        rows = [.. table.Rows.Select(row => row.Values)];
        Specimens = [.. table.Rows.Select(Specimen.Of)];
        Classes = ClassesOf(Specimens, fewest: 2);
        var numbers = Classes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Labels = [.. Specimens.Select(specimen => numbers[specimen.Class!])];
        RowsByLabel = [.. Enumerable.Range(0, rows.Length).OrderBy(row => Labels[row])];
        RequireColumns(table);
    }

    public FeatureTable Table { get; }

    public IReadOnlyList<Specimen> Specimens { get; }

    public ValueList<string> Classes { get; }

    /// <summary>For each row, the index of its class.</summary>
    public int[] Labels { get; }

    /// <summary>The indexes of the rows, class after class.</summary>
    public int[] RowsByLabel { get; }

    public int RowCount => rows.Length;

    public int ColumnCount => Table.Columns.Count;

    public ReadOnlySpan<double> Row(int row) => rows[row].AsSpan();

    /// <summary>
    /// The classes in ordinal order. Refuses unlabelled spectra and too few classes, and says how to label.
    /// </summary>
    public static ValueList<string> ClassesOf(IReadOnlyList<Specimen> specimens, int fewest)
    {
        const string Cure =
            "Label them with -ClassFromFolder, -Class, -Pattern or -SampleSheet of Import-Spectrum, "
            + "or -ClassColumn of Import-FeatureTable.";
        string[] unlabelled =
        [
            .. specimens.Where(specimen => specimen.Class is null).Select(specimen => specimen.Name),
        ];
        if (unlabelled.Length > 0)
        {
            throw new MsToolsException(
                $"{unlabelled.Length} of the {specimens.Count} spectra have no class ({DisplayText.Some(unlabelled)}). "
                    + Cure
            );
        }

        ValueList<string> classes =
        [
            .. specimens.Select(specimen => specimen.Class!).Distinct().Order(StringComparer.Ordinal),
        ];
        if (classes.Count >= Math.Max(1, fewest))
        {
            return classes;
        }

        if (classes.Count == 0)
        {
            throw new MsToolsException(
                "There is no spectrum to train on. Check the commands before this one in the pipeline."
            );
        }

        throw new MsToolsException(
            $"All the spectra have the one class '{classes[0]}', "
                + $"and training needs at least {fewest} classes. {Cure}"
        );
    }

    public static void RequireColumns(FeatureTable table)
    {
        if (table.Columns.Count == 0)
        {
            throw new MsToolsException(
                "The table has no feature column, so there is nothing to learn from. Check how it was made."
            );
        }
    }
}
