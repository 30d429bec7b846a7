using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>Saves a clustering whole, or its tree as Newick text.</summary>
/// <remarks>
/// <para>A name that ends in .nwk, .newick, .tre or .tree gets the tree. Any other gets versioned JSON, gzipped if it
/// ends in .gz, which Import-SpectrumClustering loads. For a table in .csv or .xlsx, use Export-SpectrumResult.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Group-Spectrum | Export-SpectrumClustering ./tree.nwk</code>
/// <para>Saves the tree for a program that draws phylogenies.</para>
/// </example>
[Cmdlet(VerbsData.Export, "SpectrumClustering", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSpectrumClusteringCommand : ExportCommand
{
    private readonly List<SpectrumClustering> clusterings = [];

    /// <summary>The result of Group-Spectrum, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public SpectrumClustering InputObject { get; set; } = null!;

    /// <summary>Json or Newick. The default follows from the file's name.</summary>
    [Parameter]
    public ClusteringFormat? Format { get; set; }

    protected override void Begin()
    {
        if (Format is null)
        {
            RefuseTableName("For a table of the clusters, use Export-SpectrumResult.");
        }

        base.Begin();
    }

    protected override void Process() => clusterings.Add(InputObject);

    protected override void End()
    {
        var clustering = TheOnly(clusterings, "clustering");
        Export(
            (path, replace) => ClusteringFile.Save(clustering, path, Format ?? ClusteringFile.FormatOf(path), replace)
        );
    }
}
