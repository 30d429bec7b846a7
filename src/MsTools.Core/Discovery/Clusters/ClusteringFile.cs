using System.Text;
using System.Text.Json;
using MsTools.Core.Recipes;
using MsTools.Core.Storage;

namespace MsTools.Core.Discovery;

/// <summary>Saves and loads clusterings.</summary>
public static class ClusteringFile
{
    private static readonly SavedFile File = new("clustering", 1, HasChecksum: true);

    public static ClusteringFormat FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".NWK" or ".NEWICK" or ".TRE" or ".TREE"
            ? ClusteringFormat.Newick
            : ClusteringFormat.Json;

    public static void Save(SpectrumClustering clustering, string path, ClusteringFormat format, bool replace)
    {
        if (format == ClusteringFormat.Json)
        {
            File.Save(clustering, path, replace);
            return;
        }

        var text = Encoding.UTF8.GetBytes(clustering.ToNewick() + "\n");
        WholeFile.Write(path, replace, stream => stream.Write(text));
    }

    public static SpectrumClustering Load(string path) => File.Load(path, Read);

    private static SpectrumClustering Read(JsonElement json)
    {
        var clustering = SavedJson.Read<SpectrumClustering>(json);
        var isSound =
            clustering.Assignments.Count > 0
            && clustering.Assignments.All(assignment =>
                assignment.Cluster >= 1 && assignment.Cluster <= clustering.ClusterCount
            )
            && (
                clustering.CutHeight is null
                    ? clustering.Merges.Count == 0
                    : IsTree(clustering.Merges, clustering.Assignments.Count)
            );
        return isSound
            ? clustering
            : throw SavedJson.Damaged("Its clusters, assignments and tree do not fit together.");
    }

    /// <summary>Every node but the root is joined exactly once, by a later merge.</summary>
    private static bool IsTree(ValueList<ClusterMerge> merges, int leaves) =>
        merges.Count == leaves - 1
        && merges.Index().All(entry => Math.Max(entry.Item.Left, entry.Item.Right) < leaves + entry.Index)
        && merges
            .SelectMany(merge => new[] { merge.Left, merge.Right })
            .Order()
            .SequenceEqual(Enumerable.Range(0, 2 * merges.Count));
}
