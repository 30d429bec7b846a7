namespace MsTools;

/// <summary>What is typical of one cluster.</summary>
public sealed record ClusterPrototype
{
    internal ClusterPrototype() { }

    public int Cluster { get; internal init; }

    /// <summary>How many spectra it holds.</summary>
    public int Size { get; internal init; }

    /// <summary>The name of the member that lies nearest to all the others.</summary>
    public string Medoid { get; internal init; } = "";

    /// <summary>How many members have each known label, the most frequent first.</summary>
    public NamedValues<int> ClassSizes { get; internal init; } = new();

    /// <summary>The masses of <see cref="Intensity"/>. Empty for a table whose columns are not masses.</summary>
    public Series Mz { get; internal init; } = Series.Empty;

    /// <summary>The mean of its members.</summary>
    public Series Intensity { get; internal init; } = Series.Empty;

    /// <summary>Whether the masses are peaks, and not the points of a profile.</summary>
    public bool IsCentroided { get; internal init; }

    /// <summary>After time warping, the summary of its members' segments. Otherwise empty.</summary>
    public ValueList<SpectrumSegment> Segments { get; internal init; } = [];

    /// <summary>The mean as a spectrum, to plot or export.</summary>
    public Spectrum ToSpectrum() =>
        Mz.Length == Intensity.Length
            ? new(ToString(), Mz, Intensity, IsCentroided)
            : throw new MsToolsException(
                "The columns of the clustered table are not masses, so a prototype is no spectrum. Read its Intensity."
            );

    public override string ToString() => $"Cluster {Cluster}";
}
