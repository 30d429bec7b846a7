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
        SampleParent = spectrum.SampleParent;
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

    /// <inheritdoc cref="Spectrum.SampleParent"/>
    internal long? SampleParent { get; init; }

    /// <summary>The range that the instrument measured for its spectrum, if that is known.</summary>
    internal MassRange? Covered { get; init; }

    /// <summary>Its values before the first step that followed the table. Null if there was none.</summary>
    internal Series? MeasuredValues { get; init; }

    /// <summary>For each peak class as measured, whether its spectrum has a peak there. Null in other tables.</summary>
    internal ValueList<bool>? HasPeak { get; init; }

    /// <summary>Its table without the rows, so that rows that a script has picked can be a table again.</summary>
    internal FeatureTable? Header { get; init; }

    public override string ToString() => Name;
}
