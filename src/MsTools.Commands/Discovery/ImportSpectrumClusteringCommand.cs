using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>Loads a clustering that Export-SpectrumClustering saved as JSON.</summary>
/// <remarks><para>A damaged file, or one from a newer MsTools, is refused with the reason.</para></remarks>
/// <example>
/// <code>
/// $spectra | Remove-SpectrumBaseline | Group-Spectrum -Count 3 | Export-SpectrumClustering ./clusters.json.gz
/// (Import-SpectrumClustering ./clusters.json.gz).Prototypes
/// </code>
/// <para>Saves a clustering, and lists its prototypes from the file.</para>
/// </example>
[
    Cmdlet(VerbsData.Import, "SpectrumClustering", DefaultParameterSetName = nameof(Path)),
    OutputType(typeof(SpectrumClustering))
]
public sealed class ImportSpectrumClusteringCommand : ImportCommand
{
    protected override void Import(string fullPath) => WriteObject(ClusteringFile.Load(fullPath));
}
