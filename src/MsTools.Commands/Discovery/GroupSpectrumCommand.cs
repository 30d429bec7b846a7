using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>Sorts spectra into clusters, without using their labels.</summary>
/// <remarks>
/// <para>Without -Count or -Height, the number of clusters with the highest mean silhouette is chosen. The result has
/// Assignments (with principal coordinates X and Y), a prototype for each cluster, the Silhouette and, where the
/// spectra have labels, the AdjustedRandIndex, FMeasure and Entropy. The hierarchical methods add their tree.</para>
/// <para>A distance matrix is refused for more than 20,000 spectra. KMeans with Cosine, Correlation or Euclidean needs
/// none, and has no such limit.</para>
/// </remarks>
/// <example>
/// <code>($spectra | Remove-SpectrumBaseline | Group-Spectrum).Assignments</code>
/// <para>Lets the silhouette choose the number of clusters, and lists where each spectrum went.</para>
/// </example>
/// <example>
/// <code>$spectra | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | Group-Spectrum -Count 3 -Distance Dtw -Method KMedoids</code>
/// <para>Makes three clusters by time warping on DSA segments.</para>
/// </example>
[Cmdlet(VerbsData.Group, "Spectrum"), OutputType(typeof(SpectrumClustering))]
public sealed class GroupSpectrumCommand : DistanceCommand
{
    private static readonly Clusterer Defaults = new();

    /// <summary>
    /// Spectra, the results of ConvertTo-SpectrumSegment, or one feature table, usually from the pipeline.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object[] InputObject { get; set; } = [];

    /// <summary>Ward (the default), Average or Complete, which build a tree; or KMeans or KMedoids.</summary>
    [Parameter]
    public ClusterMethod Method { get; set; } = Defaults.Method;

    /// <summary>The number of clusters.</summary>
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int? Count { get; set; }

    /// <summary>
    /// Where to cut the tree: spectra that are joined at this height or below share a cluster. With Average and
    /// Complete it is a distance between spectra; Ward's heights also grow with the size of the clusters.
    /// </summary>
    [Parameter, ValidateRange(0.0, double.MaxValue)]
    public double? Height { get; set; }

    /// <summary>The most clusters that the silhouette may choose. The default is 20.</summary>
    [Parameter, ValidateRange(2, 1000)]
    public int MaximumCount { get; set; } = Defaults.MaximumCount;

    /// <summary>
    /// Cuts the tree at the distance by which the replicates of one Sample differ, so that a cluster holds what cannot
    /// be told apart. The method is then Average unless you choose Complete. Spectra can rule a link between isolates
    /// out more surely than they can prove one.
    /// </summary>
    [Parameter]
    public SwitchParameter Dereplicate { get; set; }

    /// <summary>
    /// Builds the tree so many times on features that are drawn anew, such as 100, and gives each of the Merges its
    /// Support.
    /// </summary>
    [Parameter, ValidateRange(1, 100_000)]
    public int Bootstrap { get; set; }

    /// <summary>The seed for -Bootstrap, and for the random starts of KMeans and KMedoids. The default is 1.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    private Clusterer Clusterer => new(Method, Count, Height, MaximumCount, Seed, Dereplicate, Bootstrap);

    protected override void Begin()
    {
        if (!Clusterer.IsHierarchical)
        {
            RefuseParameters(
                $"-Method {Method}, which builds no tree",
                nameof(Height),
                nameof(Dereplicate),
                nameof(Bootstrap)
            );
        }

        if (Dereplicate)
        {
            RefuseParameters("-Dereplicate", nameof(Count), nameof(Height), nameof(MaximumCount));
            Method = WasGiven(nameof(Method)) ? Method : ClusterMethod.Average;
            if (Method == ClusterMethod.Ward)
            {
                RefuseParameters("-Method Ward, whose heights are no distances", nameof(Dereplicate));
            }
        }

        if (Count is not null)
        {
            RefuseParameters("-Count", nameof(Height), nameof(MaximumCount));
        }

        if (Height is not null)
        {
            RefuseParameters("-Height", nameof(MaximumCount));
        }
    }

    protected override void Process() => Array.ForEach(InputObject, Add);

    protected override void Complete(ComparedSet set)
    {
        if (set.Measure == DistanceMeasure.Dtw)
        {
            RefuseParameters("-Distance Dtw, which has no features to draw", nameof(Bootstrap));
        }

        WriteResult(Clusterer.Cluster(set, Work));
    }
}
