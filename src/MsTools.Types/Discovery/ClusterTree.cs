using System.Globalization;
using System.Text;

namespace MsTools;

/// <summary>
/// Walks the tree of a clustering. It uses a stack of its own, as a tree can be as deep as it has leaves.
/// </summary>
internal static class ClusterTree
{
    private enum Visit
    {
        Leaf,
        Open,
        Between,
        Close,
    }

    public static ValueList<int> LeafOrder(SpectrumClustering clustering) =>
        [.. Walk(clustering).Where(step => step.Visit == Visit.Leaf).Select(step => step.Node)];

    public static string Newick(SpectrumClustering clustering)
    {
        var leaves = clustering.Assignments.Count;
        double HeightOf(int node) => node < leaves ? 0 : clustering.Merges[node - leaves].Height;

        var text = new StringBuilder();
        foreach (var (visit, node, parent) in Walk(clustering))
        {
            text.Append(
                visit switch
                {
                    Visit.Leaf => Label(clustering.Assignments[node].Name),
                    Visit.Open => "(",
                    Visit.Between => ",",
                    _ => $"){SupportText(clustering.Merges[node - leaves])}",
                }
            );
            if (visit is Visit.Leaf or Visit.Close && node != parent)
            {
                text.Append(CultureInfo.InvariantCulture, $":{(HeightOf(parent) - HeightOf(node)) / 2:G10}");
            }
        }

        return text.Append(';').ToString();
    }

    private static IEnumerable<(Visit Visit, int Node, int Parent)> Walk(SpectrumClustering clustering)
    {
        if (clustering.CutHeight is null)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"A clustering by {clustering.Method} has no tree. "
                    + "Use Group-Spectrum -Method Average, Complete or Ward."
            );
        }

        var leaves = clustering.Assignments.Count;
        (Visit, int, int) Entering(int node, int parent) => (node < leaves ? Visit.Leaf : Visit.Open, node, parent);

        var root = 2 * leaves - 2;
        var pending = new Stack<(Visit Visit, int Node, int Parent)>([Entering(root, root)]);
        while (pending.TryPop(out var step))
        {
            yield return step;
            if (step.Visit == Visit.Open)
            {
                var merge = clustering.Merges[step.Node - leaves];
                pending.Push(step with { Visit = Visit.Close });
                pending.Push(Entering(merge.Right, step.Node));
                pending.Push(step with { Visit = Visit.Between });
                pending.Push(Entering(merge.Left, step.Node));
            }
        }
    }

    // Unquoted, an underscore would be read as a space.
    private static string Label(string name) =>
        name.Length > 0 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-')
            ? name
            : $"'{name.ReplaceLineEndings(" ").Replace("'", "''", StringComparison.Ordinal)}'";

    // Programs that draw trees read a number after a branch as its support in percent.
    private static string SupportText(ClusterMerge merge) =>
        merge.Support is { } share ? $"{(int)Math.Round(100 * share)}" : "";
}
