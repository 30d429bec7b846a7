namespace MsTools.Core.Features;

/// <summary>What a spectrum and a row of a table have in common: who they are, apart from their numbers.</summary>
/// <param name="Fingerprint">Equal for identical raw data.</param>
public sealed record Specimen(
    string Name,
    string? Class,
    string? Sample,
    string? Path,
    NamedValues<string> Metadata,
    long Fingerprint
)
{
    /// <inheritdoc cref="Spectrum.SampleParent"/>
    public long? SampleParent { get; init; }

    /// <summary>The range that was measured and kept. Null for a peak list, and for an imported row.</summary>
    public MassRange? Covered { get; init; }

    /// <inheritdoc cref="FeatureRow.IsCoarse"/>
    public bool IsCoarse { get; init; }

    /// <summary>
    /// Equal for the replicates of a named sample, without giving the name away. Models save it, so its formula must
    /// never change.
    /// </summary>
    public long? SampleKey =>
        Sample is null
            ? null
            : SpectrumOrigin.FingerprintOf([.. $"{Class}\n{Sample}".Select(letter => (double)letter)]);

    public static Specimen Of(Spectrum spectrum) =>
        new(
            spectrum.Name,
            spectrum.Class,
            spectrum.Sample,
            spectrum.Path,
            spectrum.Metadata,
            spectrum.Origin.Fingerprint
        )
        {
            SampleParent = spectrum.SampleParent,
            Covered = FeatureTables.CoveredRange(spectrum),
        };

    public static Specimen Of(FeatureRow row) =>
        new(row.Name, row.Class, row.Sample, row.Path, row.Metadata, row.Fingerprint)
        {
            SampleParent = row.SampleParent,
            Covered = row.Covered,
            IsCoarse = row.IsCoarse,
        };
}
