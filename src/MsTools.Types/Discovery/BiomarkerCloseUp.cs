namespace MsTools;

/// <summary>The mean profile of each class around a marker, with its spread between samples.</summary>
public sealed record BiomarkerCloseUp
{
    internal BiomarkerCloseUp() { }

    public Series Mz { get; internal init; } = Series.Empty;

    public NamedValues<Series> ClassMeans { get; internal init; } = new();

    /// <summary>The standard deviation at each m/z.</summary>
    public NamedValues<Series> ClassDeviations { get; internal init; } = new();

    public override string ToString() => new MassRange(Mz[0], Mz[^1]).ToString();
}
