namespace MsTools;

/// <summary>Numbers for a learner: a row for each spectrum, a column for each feature.</summary>
public sealed record FeatureTable
{
    internal FeatureTable() { }

    public ValueList<FeatureRow> Rows { get; internal init; } = [];

    public ValueList<FeatureColumn> Columns { get; internal init; } = [];

    /// <summary>
    /// The steps that lead from raw spectra to this table. For a table that was read from a file, only those since.
    /// </summary>
    public Recipe Recipe { get; internal init; } = Recipe.Empty;

    /// <summary>The range that all its spectra cover, if they were profiles.</summary>
    public MassRange? MassRange { get; internal init; }

    /// <summary>Whether the recipe and the columns say how to get a row from a raw spectrum.</summary>
    internal bool IsFromSpectra { get; init; }

    /// <summary>Its columns before the first step that followed the table. Null if there was none.</summary>
    internal ValueList<FeatureColumn>? MeasuredColumns { get; init; }

    public override string ToString() => $"{Rows.Count} rows, {Columns.Count} columns";
}
