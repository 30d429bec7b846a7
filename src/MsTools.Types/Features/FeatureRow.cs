namespace MsTools;

/// <summary>The features of one spectrum.</summary>
public sealed record FeatureRow
{
    internal FeatureRow(string name, Series values)
    {
        Name = name;
        Values = values;
        Fingerprint = SpectrumOrigin.FingerprintOf(values.AsSpan());
    }

    internal FeatureRow(Spectrum spectrum, Series values)
    {
        Name = spectrum.Name;
        Class = spectrum.Class;
        Sample = spectrum.Sample;
        Path = spectrum.Path;
        Metadata = spectrum.Metadata;
        Values = values;
        Fingerprint = spectrum.Origin.Fingerprint;
    }

    public string Name { get; internal init; }

    public string? Class { get; internal init; }

    public string? Sample { get; internal init; }

    public string? Path { get; internal init; }

    public NamedValues<string> Metadata { get; internal init; } = new();

    /// <summary>One value for each column of the table.</summary>
    public Series Values { get; internal init; }

    /// <summary>Equal for rows that come from identical raw data.</summary>
    internal long Fingerprint { get; init; }

    public override string ToString() => Name;
}
