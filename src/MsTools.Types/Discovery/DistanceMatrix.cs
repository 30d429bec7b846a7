namespace MsTools;

/// <summary>The distances between all the spectra of a set. Index it by two positions or two names.</summary>
public sealed class DistanceMatrix
{
    internal DistanceMatrix(
        ValueList<string> names,
        ValueList<string?> classes,
        DistanceMeasure measure,
        Triangle values
    )
    {
        Names = names;
        Classes = classes;
        Measure = measure;
        Values = values;
    }

    public DistanceMeasure Measure { get; }

    /// <summary>The name of each spectrum, in the order of the input.</summary>
    public ValueList<string> Names { get; }

    /// <summary>The known label of each spectrum, if any.</summary>
    public ValueList<string?> Classes { get; }

    internal Triangle Values { get; }

    public double this[int row, int column] => Values[Checked(row), Checked(column)];

    public double this[string row, string column] => Values[IndexOf(row), IndexOf(column)];

    /// <summary>The distances from one spectrum to all, itself included.</summary>
    public Series GetRow(int row) => Series.From(Enumerable.Range(0, Names.Count).Select(column => this[row, column]));

    /// <summary>Each pair once.</summary>
    public IEnumerable<SpectrumComparison> GetPairs() =>
        from row in Enumerable.Range(0, Names.Count)
        from column in Enumerable.Range(row + 1, Names.Count - row - 1)
        select new SpectrumComparison
        {
            Name = Names[row],
            Class = Classes[row],
            ReferenceName = Names[column],
            ReferenceClass = Classes[column],
            Measure = Measure,
            Distance = Values[row, column],
        };

    public override string ToString() => $"{Measure} distances of {Names.Count} spectra";

    private int Checked(int index) =>
        index >= 0 && index < Names.Count
            ? index
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"The matrix has no row {index}. Give one from 0 to {Names.Count - 1}."
            );

    private int IndexOf(string name) =>
        Enumerable.Range(0, Names.Count).Where(index => Names[index] == name).ToArray() switch
        {
            [var only] => only,
            [] => throw new MsToolsException(
                ErrorKind.NotFound,
                $"The matrix has no spectrum named '{name}'. See its Names."
            ),
            _ => throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"Several spectra are named '{name}'. Index the matrix by position."
            ),
        };
}
