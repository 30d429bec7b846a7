using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>
/// Committees of decision stumps, chosen by a genetic algorithm. The comments cite the sections of Reynès et al. 2008.
/// </summary>
/// <param name="Parsimony">The paper's c: what one stump gains in fitness over the most that are allowed.</param>
/// <param name="Margin">
/// The weight of the share of the spectra that are classified with room to spare. The paper has none.
/// </param>
/// <param name="Joint">Whether the pairs of three or more classes are scored together, as in the paper.</param>
[Step("Committee", "New-StumpCommittee")]
public sealed record CommitteeLearner(
    int Generation = 1000,
    int Population = 200,
    int MaximumStump = 10,
    double Parsimony = CommitteeLearner.DefaultParsimony,
    double Margin = CommitteeLearner.DefaultMargin,
    double Crossover = 0.8,
    bool Joint = false,
    int Seed = SeededRandom.DefaultSeed
) : TableLearner<StumpCommittee>
{
    public const double DefaultParsimony = 0.02;
    public const double DefaultMargin = 0.5;
    public const int MostStumps = VoteCounter.MostStumps;

    private const string Activity = "Evolving committees";

    public int Generation { get; } = Require.InRange(Generation, 1, 1_000_000);

    public int Population { get; } = Require.InRange(Population, 4, 100_000);

    public int MaximumStump { get; } = Require.InRange(MaximumStump, 1, MostStumps);

    public double Parsimony { get; } = Require.InRange(Parsimony, 0, 10);

    public double Margin { get; } = Require.InRange(Margin, 0, 10);

    public double Crossover { get; } = Require.InRange(Crossover, 0, 1);

    protected override StumpCommittee Fit(TrainingSet set, WorkContext work)
    {
        var pairs = PairwiseCoupling.Pairs(set.Classes.Count);
        (int, int)[][] groups = Joint ? [pairs] : [.. pairs.Chunk(1)];
        var runs = work.Map(Activity, groups.Length, index =>
        {
            var evolution = new Evolution(this, set, groups[index], new(Seed, index));
            return (
                Committees: evolution.Run(share => work.Report(Activity, (index + share) / groups.Length)),
                evolution.History
            );
        });

        var model = new StumpCommittee
        {
            Classes = set.Classes,
            Stumps =
            [
                .. runs.SelectMany(run => run.Committees)
                    .Zip(pairs)
                    .SelectMany(entry => entry.First.Order().Select(stump => Describe(stump, entry.Second, set))),
            ],
            FitnessHistory =
            [
                .. Enumerable
                    .Range(0, Generation + 1)
                    .Select(generation => Average([.. runs.Select(run => run.History[generation])])),
            ],
        };
        var score = Scorer(model);
        return model with
        {
            TrainingAccuracy = Enumerable
                .Range(0, set.RowCount)
                .Average(row => score(set.Row(row)).BestClass == set.Specimens[row].Class ? 1.0 : 0),
        };
    }

    protected override RowScorer Scorer(StumpCommittee model)
    {
        var committees = Committees(model);
        return values =>
        {
            var shares = new double[committees.Length];
            var probabilities = new double[model.Classes.Count];
            for (var pair = 0; pair < committees.Length; pair++)
            {
                var (first, stumps) = committees[pair];
                foreach (var stump in stumps)
                {
                    var vote = values[stump.Column] > stump.Threshold ? stump.ClassAbove : stump.ClassBelow;
                    shares[pair] += vote == first ? 1 : 0;
                }

                shares[pair] /= stumps.Length;
            }

            new PairwiseCoupling(probabilities.Length).Solve(shares, probabilities);
            return Scores.Highest(model.Classes, probabilities);
        };
    }

    protected override void CheckParts(StumpCommittee model)
    {
        ModelFile.Require(
            model.Classes.Count >= 2 && model.Stumps.Count >= model.Classes.Count * (model.Classes.Count - 1L) / 2,
            "classes"
        );
        ModelFile.Require(model.Stumps.All(stump => stump.Column >= 0 && stump.Column < model.Columns.Count), "stumps");
        ModelFile.Require(Committees(model).All(committee => committee.Stumps.Length > 0), "stumps");
    }

    /// <summary>A feature's share of all the votes, each pair of classes having an equal say.</summary>
    protected override IReadOnlyList<double> ImportanceOf(StumpCommittee model)
    {
        var committees = Committees(model);
        var shares = new double[model.Columns.Count];
        foreach (var (_, stumps) in committees)
        {
            foreach (var stump in stumps)
            {
                shares[stump.Column] += 1.0 / stumps.Length / committees.Length;
            }
        }

        return shares;
    }

    private static (string First, Stump[] Stumps)[] Committees(StumpCommittee model)
    {
        var byClasses = model.Stumps.ToLookup(stump => (stump.ClassAbove, stump.ClassBelow));
        return Array.ConvertAll(PairwiseCoupling.Pairs(model.Classes.Count), pair =>
        {
            var first = model.Classes[pair.First];
            var second = model.Classes[pair.Second];
            return (first, byClasses[(first, second)].Concat(byClasses[(second, first)]).ToArray());
        });
    }

    private static Stump Describe(
        (int Column, double Threshold, bool FirstIsAbove) chosen,
        (int First, int Second) pair,
        TrainingSet set
    )
    {
        var (above, below) = chosen.FirstIsAbove ? pair : (pair.Second, pair.First);
        double[] ValuesOf(int label) =>
            [.. set.RowsByLabel.Where(row => set.Labels[row] == label).Select(row => set.Row(row)[chosen.Column])];
        var high = ValuesOf(above);
        var low = ValuesOf(below);
        return new()
        {
            Name = set.Table.Columns[chosen.Column].Name,
            Mz = set.Table.Columns[chosen.Column].Mz,
            Column = chosen.Column,
            Threshold = chosen.Threshold,
            ClassAbove = set.Classes[above],
            ClassBelow = set.Classes[below],
            TrainingAccuracy =
                (double)(high.Count(value => value > chosen.Threshold) + low.Count(value => value <= chosen.Threshold))
                / (high.Length + low.Length),
            Quartiles = new([set.Classes[above], set.Classes[below]], [FiveNumbers(high), FiveNumbers(low)]),
        };
    }

    private static Series FiveNumbers(double[] values) =>
        Series.From(Enumerable.Range(0, 5).Select(quarter => OrderStatistics.Quantile(values, quarter / 4.0)));

    private static GenerationFitness Average(GenerationFitness[] runs) =>
        runs[0] with
        {
            BestFitness = runs.Average(run => run.BestFitness),
            MeanFitness = runs.Average(run => run.MeanFitness),
            MeanStumpCount = runs.Average(run => run.MeanStumpCount),
        };
}
