using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// One run of the genetic algorithm: for one pair of classes, or for all pairs together (section 4.8), in which case
/// an individual is one committee from each pair's population.
/// </summary>
internal sealed class Evolution
{
    private const double HighestMutationShare = 0.9;
    private const double LowestMutationShare = 0.1;
    private const double CalmestPoint = 0.75;

    private readonly CommitteeLearner settings;
    private readonly SeededRandom random;
    private readonly Holdout holdout;
    private readonly StumpPool[] pools;
    private readonly Population[] populations;
    private readonly VoteCounter[] counters;
    private readonly JointAccuracy? joint;
    private readonly double[] fitness;
    private readonly int[] parents;
    private readonly double margin;

    public Evolution(CommitteeLearner settings, TrainingSet set, (int First, int Second)[] pairs, SeededRandom random)
    {
        this.settings = settings;
        this.random = random;
        int[] rows =
        [
            .. Enumerable
                .Range(0, set.RowCount)
                .Where(row => pairs.Any(pair => set.Labels[row] == pair.First || set.Labels[row] == pair.Second)),
        ];
        var labels = Array.ConvertAll(rows, row => set.Labels[row]);
        holdout = new(labels);
        pools = Array.ConvertAll(pairs, pair => new StumpPool(set, rows, pair));
        populations = Array.ConvertAll(pools, pool => new Population(
            pool,
            settings.Population,
            settings.MaximumStump,
            random
        ));
        counters = Array.ConvertAll(pools, pool => new VoteCounter(pool, holdout));
        joint = pairs.Length > 1 ? new(labels, set.Classes.Count, holdout, populations, counters) : null;
        fitness = new double[settings.Population];
        parents = new int[settings.Population];
        History = new GenerationFitness[settings.Generation + 1];

        // A feature with two values cannot move a little. A margin would only favour the rare ones, for their small
        // spread.
        margin = pools.All(pool => pool.Peaks.All(peak => peak.CutCount == 1)) ? 0 : settings.Margin;
    }

    public GenerationFitness[] History { get; }

    /// <summary>Evolves the populations, and returns the chosen committee of each pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Column, double Threshold, bool FirstIsAbove)[][] Run(Action<double> report)
    {
        for (var generation = 0; generation <= settings.Generation; generation++)
        {
            report((double)generation / History.Length);
            for (var pair = 0; pair < populations.Length && generation > 0; pair++)
            {
                populations[pair].Vary(settings.Crossover, MutationShare((double)generation / settings.Generation));
            }

            holdout.Draw(random);
            History[generation] = Evaluate(generation);
            Select();
        }

        // Refining each pair by itself would undo what scoring them together has achieved.
        var chosen = Choose();
        var twoMoreStumps =
            settings.MaximumStump < 3 ? double.PositiveInfinity : 2 * settings.Parsimony / (settings.MaximumStump - 1);
        if (margin <= 0 || joint is not null)
        {
            return Describe(chosen);
        }

        var refinement = new Refinement(pools[0], populations[0][chosen].ToArray());
        return [refinement.Run(leastGain: twoMoreStumps / margin)];
    }

    /// <summary>
    /// Falls from 0.9 to 0.1 over three quarters of the run, and then rises at the same rate (section 4.6).
    /// </summary>
    internal static double MutationShare(double progress) =>
        LowestMutationShare
        + (HighestMutationShare - LowestMutationShare) * Math.Abs(progress - CalmestPoint) / CalmestPoint;

    /// <summary>Equation 13, with a term for the margin: accuracy + c · parsimony + m · safe share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private GenerationFitness Evaluate(int generation)
    {
        Array.ForEach(counters, counter => counter.Prepare());
        joint?.Prepare();
        var best = 0.0;
        var total = 0.0;
        var stumps = 0;
        for (var individual = 0; individual < fitness.Length; individual++)
        {
            var bonus = 0.0;
            for (var pair = 0; pair < populations.Length; pair++)
            {
                var committee = populations[pair][individual];
                bonus += settings.Parsimony * (1 - (committee.Length - 1.0) / Math.Max(1, settings.MaximumStump - 1));
                bonus += margin > 0 ? margin * counters[pair].SafeShare(committee) : 0;
                stumps += committee.Length;
            }

            var correct = joint?.CountCorrect(individual) ?? counters[0].CountCorrect(populations[0][individual]);
            fitness[individual] = (double)correct / holdout.TestCount + bonus / populations.Length;
            total += fitness[individual];
            best = Math.Max(best, fitness[individual]);
        }

        return new()
        {
            Generation = generation,
            BestFitness = best,
            MeanFitness = total / fitness.Length,
            MeanStumpCount = (double)stumps / fitness.Length / populations.Length,
        };
    }

    /// <summary>
    /// The best individual stays. For the others, equations 14 to 16 make the chance proportional to the number of
    /// worse individuals, which is exactly the chance to win a contest of two. So nothing needs sorting.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select()
    {
        parents[0] = 0;
        for (var child = 1; child < parents.Length; child++)
        {
            var one = random.Next(fitness.Length);
            var other = random.Next(fitness.Length - 1);
            other += other >= one ? 1 : 0;
            parents[child] = fitness[one] >= fitness[other] ? one : other;
            if (fitness[child] > fitness[parents[0]])
            {
                parents[0] = child;
            }
        }

        foreach (var population in populations)
        {
            population.Select(parents);
        }
    }

    /// <summary>
    /// The most frequent individual (section 4.7). Among equally frequent ones, the fittest on all the rows.
    /// </summary>
    private int Choose()
    {
        holdout.UseAll();
        Evaluate(settings.Generation);
        return Enumerable
            .Range(0, fitness.Length)
            .GroupBy(individual =>
                string.Join(
                    '|',
                    populations.Select(population => string.Join(',', population[individual].ToArray().Order()))
                )
            )
            .MaxBy(copies => (copies.Count(), fitness[copies.First()]))!
            .First();
    }

    private (int, double, bool)[][] Describe(int individual) =>
        [
            .. pools.Zip(populations, (pool, population) =>
                Array.ConvertAll(population[individual].ToArray(), pool.Describe)
            ),
        ];
}
