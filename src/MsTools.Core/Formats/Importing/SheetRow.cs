namespace MsTools.Core.Formats;

/// <summary>One row of a sample sheet.</summary>
internal sealed class SheetRow
{
    public required int Line { get; init; }

    public string? Path { get; init; }

    public string? Name { get; init; }

    public string? Class { get; init; }

    public string? Sample { get; init; }

    public KeyValuePair<string, string>[] Metadata { get; init; } = [];

    /// <summary>Whether it has found its spectrum.</summary>
    public bool IsUsed { get; set; }

    /// <summary>The spectrum with the labels that this row has, and its own where the row has none.</summary>
    public Spectrum Label(Spectrum spectrum)
    {
        IsUsed = true;
        var labelled = Sample is null ? spectrum : spectrum.WithSample(Sample);
        return Metadata.Aggregate(labelled.WithClass(Class ?? spectrum.Class), (result, fact) =>
            result.WithMetadata(fact.Key, fact.Value)
        );
    }
}
