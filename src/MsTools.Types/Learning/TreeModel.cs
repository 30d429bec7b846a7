namespace MsTools;

/// <summary>
/// One classification tree. A score is the class's share of the training spectra in the leaf that is reached.
/// </summary>
public sealed record TreeModel : SpectrumModel
{
    internal TreeModel() { }

    /// <summary>The tree in words: for each leaf, the tests that lead to it and its answer.</summary>
    public ValueList<string> Rules => [.. Leaves()];

    internal DecisionTree Tree { get; init; } = new();

    /// <summary>For each column, by how much its splits lower the Gini impurity of the training set.</summary>
    internal Series ImpurityDecreases { get; init; } = Series.Empty;

    private IEnumerable<string> Leaves()
    {
        var open = new Stack<(int Node, string[] Tests)>([(0, [])]);
        while (open.TryPop(out var at))
        {
            var column = Tree.Columns[at.Node];
            var target = Tree.Targets[at.Node];
            if (column == DecisionTree.Leaf)
            {
                yield return $"{(at.Tests.Length == 0 ? "always" : string.Join(" and ", at.Tests))}: {Outcome(target)}";
                continue;
            }

            var threshold = DisplayText.Of(Tree.Thresholds[at.Node]);
            open.Push((target + 1, [.. at.Tests, $"[{Columns[column]}] > {threshold}"]));
            open.Push((target, [.. at.Tests, $"[{Columns[column]}] <= {threshold}"]));
        }
    }

    private string Outcome(int target) =>
        target < Classes.Count
            ? Classes[target]
            : string.Join(
                ", ",
                Classes
                    .Zip(Tree.Mixtures[target - Classes.Count])
                    .Where(one => one.Second > 0)
                    .Select(one => $"{one.First} {DisplayText.Percent(one.Second)}")
            );
}
