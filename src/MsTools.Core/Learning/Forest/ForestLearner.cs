using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;
using MsTools.Core.Sampling;

namespace MsTools.Core.Learning;

/// <summary>Breiman's random forest, with a bootstrap that draws whole samples.</summary>
/// <param name="Candidate">
/// How many features are tried at each node. Left out, it is the square root of their number.
/// </param>
[Step("Forest", "New-SpectrumForest")]
public sealed record ForestLearner(int Tree = 500, int? Candidate = null, int Seed = SeededRandom.DefaultSeed)
    : TableLearner<SpectrumForest>
{
    public const int MostTrees = 100_000;

    public int Tree { get; } = Require.InRange(Tree, 1, MostTrees);

    public int? Candidate { get; } = Require.InRange(Candidate, 1, int.MaxValue);

    protected override SpectrumForest Fit(TrainingSet set, WorkContext work) =>
        Grow(set, SamplingUnits.Of(set.Specimens, "the out-of-bag error", work), work).Forest;

    /// <param name="units">Equal for the rows that are drawn together.</param>
    /// <returns>Also the out-of-bag votes for each class, row after row.</returns>
    internal (SpectrumForest Forest, double[] Votes) Grow(TrainingSet set, int[] units, WorkContext work)
    {
        var unitCount = units.Max() + 1;
        var columns = new RankedColumns(set, work);
        var candidates = Candidate ?? (int)Math.Sqrt(set.ColumnCount);
        var grown = work.Map("Growing trees", Tree, index =>
        {
            var random = new SeededRandom(Seed, index);
            var weights = Bootstrap(units, unitCount, random);
            var tree = new TreeGrower(set, columns, candidates, random).Grow(weights, work.Cancellation);
            return (Tree: tree, Trial: new OutOfBag(tree, set, columns, weights, random));
        });

        // Summed in the order of the trees, so that rounding does not depend on the number of cores.
        var votes = new double[set.RowCount * set.Classes.Count];
        var losses = new double[set.ColumnCount];
        foreach (var (_, trial) in grown)
        {
            trial.AddTo(votes, set.Classes.Count, losses);
        }

        var misses = Misses(set, votes);
        var forest = new SpectrumForest
        {
            Trees = [.. grown.Select(entry => entry.Tree)],
            AccuracyLosses = Series.Own(Array.ConvertAll(losses, loss => loss / Tree)),
            OutOfBagError = misses.Average(miss => (double?)miss.Wrong),
            OutOfBagErrorByClass = new(
                misses
                    .GroupBy(miss => miss.Label)
                    .OrderBy(members => members.Key)
                    .Select(members =>
                        KeyValuePair.Create(set.Classes[members.Key], members.Average(miss => miss.Wrong))
                    )
            ),
        };
        return (forest, votes);
    }

    protected override RowScorer Scorer(SpectrumForest model) =>
        values => Scores.Highest(model.Classes, VoteShares(model.Trees, model.Classes.Count, values));

    protected override void CheckParts(SpectrumForest model)
    {
        ModelFile.Require(
            model.Trees.Count > 0
                && model.Trees.All(tree => new TreeWalker(tree, model.Classes.Count).IsSound(model.Columns.Count)),
            "trees"
        );
        ModelFile.Require(model.AccuracyLosses.Count == model.Columns.Count, "importances");
    }

    protected override IReadOnlyList<double> ImportanceOf(SpectrumForest model) => model.AccuracyLosses;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static double[] VoteShares(ValueList<DecisionTree> trees, int classCount, ReadOnlySpan<double> values)
    {
        var votes = new double[classCount];
        foreach (var tree in trees.AsSpan())
        {
            var walker = new TreeWalker(tree, classCount);
            walker.Vote(walker.Leaf(values), votes);
        }

        for (var label = 0; label < votes.Length; label++)
        {
            votes[label] /= trees.Count;
        }

        return votes;
    }

    /// <summary>Draws as many units as there are, with replacement, and gives each row the count of its unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Bootstrap(int[] units, int unitCount, SeededRandom random)
    {
        var counts = new int[unitCount];
        var weights = new int[units.Length];
        for (var draw = 0; draw < unitCount; draw++)
        {
            counts[random.Next(unitCount)]++;
        }

        for (var row = 0; row < units.Length; row++)
        {
            weights[row] = counts[units[row]];
        }

        return weights;
    }

    /// <summary>For each row that some tree left out, its label and how wrong the vote was.</summary>
    private static (int Label, double Wrong)[] Misses(TrainingSet set, double[] votes) =>
        [
            .. votes
                .Chunk(set.Classes.Count)
                .Zip(set.Labels)
                .Where(row => row.First.Sum() > 0)
                .Select(row => (row.Second, Miss(row.First, row.Second))),
        ];

    /// <summary>
    /// A tie counts as drawing lots would. Only a third of the trees vote here, so calling it wrong would overstate the
    /// error.
    /// </summary>
    internal static double Miss(double[] votes, int label) =>
        votes[label] < votes.Max() ? 1 : 1 - 1.0 / votes.Count(vote => vote == votes[label]);
}
