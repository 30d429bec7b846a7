using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>One unpruned tree of Gini splits, which tries every feature at each node.</summary>
/// <param name="Seed">Decides among features that split equally well.</param>
[Step("Tree", "New-SpectrumClassifier -Algorithm Tree")]
public sealed record TreeLearner(int LeafSize = TreeLearner.DefaultLeafSize, int Seed = SeededRandom.DefaultSeed)
    : TableLearner<TreeModel>
{
    public const int DefaultLeafSize = 2;
    public const int LargestLeafSize = 1_000_000;

    public int LeafSize { get; } = Require.InRange(LeafSize, 1, LargestLeafSize);

    protected override TreeModel Fit(TrainingSet set, WorkContext work)
    {
        var grower = new TreeGrower(set, new(set, work), set.ColumnCount, new(Seed), LeafSize);
        var tree = grower.Grow([.. Enumerable.Repeat(1, set.RowCount)], work.Cancellation);
        return new() { Tree = tree, ImpurityDecreases = Series.Own(ImpurityDecreases(tree, set)) };
    }

    protected override RowScorer Scorer(TreeModel model)
    {
        ValueList<DecisionTree> trees = [model.Tree];
        return values => Scores.Highest(model.Classes, ForestLearner.VoteShares(trees, model.Classes.Count, values));
    }

    protected override void CheckParts(TreeModel model)
    {
        ModelFile.Require(new TreeWalker(model.Tree, model.Classes.Count).IsSound(model.Columns.Count), "nodes");
        ModelFile.Require(model.ImpurityDecreases.Holds(model.Columns.Count), "importances");
    }

    protected override IReadOnlyList<double> ImportanceOf(TreeModel model) => model.ImpurityDecreases;

    private static double[] ImpurityDecreases(DecisionTree tree, TrainingSet set)
    {
        var walker = new TreeWalker(tree, set.Classes.Count);
        int[][] counts = [.. tree.Columns.Select(_ => new int[set.Classes.Count])];
        for (var row = 0; row < set.RowCount; row++)
        {
            var node = 0;
            counts[node][set.Labels[row]]++;
            while (walker.Column(node) != DecisionTree.Leaf)
            {
                node = walker.Child(node, set.Row(row)[walker.Column(node)]);
                counts[node][set.Labels[row]]++;
            }
        }

        double Impurity(int node) =>
            counts[node].Sum() - counts[node].Sum(count => (double)count * count) / Math.Max(1, counts[node].Sum());
        var decreases = new double[set.ColumnCount];
        foreach (var (node, column) in tree.Columns.Index().Where(entry => entry.Item != DecisionTree.Leaf))
        {
            decreases[column] +=
                Math.Max(0, Impurity(node) - Impurity(tree.Targets[node]) - Impurity(tree.Targets[node] + 1))
                / set.RowCount;
        }

        return decreases;
    }
}
