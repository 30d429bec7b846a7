namespace MsTools;

/// <summary>The features of one spectrum.</summary>
public sealed record FeatureRow
{
    // A row with fewer bits than this can equal another by chance. A fraction is taken to have three digits.
    private const double FewestBits = 16;
    private const double BitsOfFraction = 10;

    internal FeatureRow(string name, Series values)
    {
        Name = name;
        Values = values;
        Fingerprint = SpectrumOrigin.FingerprintOf(values.AsSpan());
        IsCoarse = HasFewBits(values.AsSpan());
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

    /// <summary>Whether it was read as so few numbers, such as some flags, that an equal row is no sign of a copy.</summary>
    internal bool IsCoarse { get; init; }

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

    private static bool HasFewBits(ReadOnlySpan<double> values)
    {
        var bits = 0.0;
        for (var i = 0; i < values.Length && bits < FewestBits; i++)
        {
            bits += double.IsInteger(values[i]) ? Math.Log2(1 + Math.Abs(values[i])) : BitsOfFraction;
        }

        return bits < FewestBits;
    }
}
