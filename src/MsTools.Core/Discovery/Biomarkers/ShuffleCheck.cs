using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>
/// A P-value assumes bell-shaped values, and is far too small for a peak that most samples lack. So the labels are
/// shuffled within their blocks, to see how strong a result comes by chance in these very data (Westfall and Young).
/// </summary>
internal sealed class ShuffleCheck
{
    private const int MostShuffles = 1000;
    private const int FewestShuffles = 200;
    private const double MostAdditions = 2e9;

    // Statistics that are equal in truth differ by rounding.
    private const double Rounding = 1 - 1e-9;

    private readonly SampleMeans samples;
    private readonly FeatureTests tests;
    private readonly Series[] values;
    private readonly Series[]? squares;
    private readonly Series totals;

    // The statistics of the candidates, and for each shuffle those of all features that reach the weakest of them.
    private readonly Dictionary<(int Label, int Column), double> observed;
    private readonly List<double>[] byChance;

    public ShuffleCheck(SampleMeans samples, FeatureTests tests, FeatureTest[] candidates, int seed, WorkContext work)
    {
        this.samples = samples;
        this.tests = tests;
        values = tests.CentredValues();
        squares =
            tests.Test == BiomarkerTest.Welch
                ? Array.ConvertAll(values, row => Series.From(row.Select(value => value * value)))
                : null;
        totals = Moments.Of(values).Squares;

        var actual = Statistics(samples.Labels).ToArray();
        observed = candidates.ToDictionary(
            test => (test.Label, test.Column),
            test => Rounding * actual[test.Label][test.Column]
        );
        var weakest = observed.Values.Min();
        var count = (int)Math.Clamp(MostAdditions / values.Length / totals.Length, FewestShuffles, MostShuffles);
        var blocks = Groupings.Members(samples.Blocks);
        var shuffles = work.Map("Shuffling labels", count, index =>
            Shuffled(blocks, new(seed, -1 - index)) is { } labels ? Reaching(Statistics(labels), weakest) : null
        );
        byChance = [.. shuffles.OfType<List<double>>()];
        Strongest = [.. byChance.Select(found => found.LastOrDefault()).Order()];
    }

    private double[] Strongest { get; }

    /// <summary>The share of the shuffles in which any feature did as well as this one.</summary>
    public double ChanceOfAny(FeatureTest test) =>
        CountFrom(Strongest, observed[(test.Label, test.Column)]) / Math.Max(1.0, Strongest.Length);

    /// <summary>How many features do as well as this one in a shuffle, on average.</summary>
    public double ExpectedByChance(FeatureTest test) =>
        byChance.Sum(found => CountFrom(CollectionsMarshal.AsSpan(found), observed[(test.Label, test.Column)]))
        / Math.Max(1.0, byChance.Length);

    private static int CountFrom(ReadOnlySpan<double> ascending, double level) =>
        ascending.Length - Profile.FirstAtOrAbove(ascending, level);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<double> Reaching(IEnumerable<double[]> statistics, double level)
    {
        List<double> found = [];
        foreach (var ofClass in statistics)
        {
            foreach (var statistic in ofClass)
            {
                if (statistic >= level)
                {
                    found.Add(statistic);
                }
            }
        }

        found.Sort();
        return found;
    }

    /// <summary>
    /// Null if a class has come back whole, under any label. Among few samples that is common, and shows nothing of
    /// chance.
    /// </summary>
    private int[]? Shuffled(int[][] blocks, SeededRandom random)
    {
        var labels = new int[samples.Labels.Length];
        foreach (var block in blocks)
        {
            var dealt = Array.ConvertAll(block, row => samples.Labels[row]);
            random.Shuffle(dealt.AsSpan());
            for (var i = 0; i < block.Length; i++)
            {
                labels[block[i]] = dealt[i];
            }
        }

        var pairs = samples.Labels.Zip(labels).CountBy(pair => pair);
        return pairs.Any(pair =>
            pair.Value == samples.ByClass[pair.Key.First].Size && pair.Value == samples.ByClass[pair.Key.Second].Size
        )
            ? null
            : labels;
    }

    /// <summary>For each tested class, the squared t of each feature on the centred values.</summary>
    private IEnumerable<double[]> Statistics(int[] labels)
    {
        var members = Enumerable.Range(0, labels.Length).ToLookup(row => labels[row]);
        for (var label = 0; label < tests.LabelCount; label++)
        {
            int[] own = [.. members[label]];
            yield return Statistics(own.Length, Sum(values, own), squares is null ? null : Sum(squares, own));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Statistics(double size, double[] sums, double[]? ownSquares)
    {
        var others = values.Length - size;
        var scale = 1 / size + 1 / others;
        var all = totals.AsSpan();
        for (var column = 0; column < sums.Length; column++)
        {
            // The values sum to zero, so the class's sum gives both means.
            var squared = sums[column] * sums[column];
            var variance = ownSquares is null
                ? (all[column] - squared * scale) * scale / (values.Length - 2)
                : (ownSquares[column] - squared / size) / (size * (size - 1))
                    + (all[column] - ownSquares[column] - squared / others) / (others * (others - 1));
            sums[column] = all[column] > 0 ? squared * scale * scale / Math.Max(variance, 1e-12 * all[column]) : 0;
        }

        return sums;
    }

    private static double[] Sum(Series[] rows, int[] chosen)
    {
        var sums = new double[rows[0].Length];
        Array.ForEach(chosen, row => VectorMath.AddScaled(sums, rows[row].AsSpan(), 1));
        return sums;
    }
}
