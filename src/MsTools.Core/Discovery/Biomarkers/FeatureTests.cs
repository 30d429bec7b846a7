using MathNet.Numerics;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>The test of one feature in one class against the rest.</summary>
/// <param name="Difference">The mean of the class less that of the rest.</param>
/// <param name="Strength">
/// The absolute statistic, which still ranks features where their P-values are too small to tell apart.
/// </param>
internal readonly record struct FeatureTest(
    int Label,
    int Column,
    double Difference,
    double Strength,
    double PValue,
    double FalseDiscoveryRate = 1
);

/// <summary>Step 1 of KD3: a test of every feature. With blocks, each block has a level of its own.</summary>
internal sealed class FeatureTests
{
    private readonly SampleMeans samples;
    private readonly int[][] blocks;
    private readonly Moments[] byClass;
    private readonly Moments[] rests;
    private readonly RankSums? ranks;

    public FeatureTests(SampleMeans samples, BiomarkerTest test, WorkContext work)
    {
        this.samples = samples;
        Test = test;
        blocks = Groupings.Members(samples.Blocks);
        var byLabel = samples.Compared.Index().ToLookup(row => samples.Labels[row.Index], row => row.Item);
        byClass =
            blocks.Length == 1
                ? samples.ByClass
                : work.Map("Measuring classes", samples.Classes.Count, label => Moments.Of([.. byLabel[label]]));
        rests =
            blocks.Length == 1
                ? [.. samples.Classes.Select((_, label) => samples.AllBut(label))]
                : Moments.OfTheRest(byClass);
        ranks = test == BiomarkerTest.Rank ? new(samples, work) : null;
    }

    public BiomarkerTest Test { get; }

    /// <summary>
    /// How many classes are tested. Of two, the second against the first would be the same test again.
    /// </summary>
    public int LabelCount => samples.Classes.Count == 2 ? 1 : samples.Classes.Count;

    /// <summary>The values that the test sums, less the mean of their block.</summary>
    public Series[] CentredValues() => ranks?.Centred ?? SampleMeans.CentredInBlocks(samples.Rows, samples.Blocks);

    /// <summary>
    /// The tests, strongest first. Features that are the same in every sample are not tested, and do not count.
    /// </summary>
    public FeatureTest[] Run(WorkContext work)
    {
        FeatureTest[] tests =
        [
            .. work.Map("Testing features", LabelCount, Run)
                .SelectMany(some => some)
                .OrderBy(test => (test.PValue, -test.Strength, -Math.Abs(test.Difference))),
        ];

        // Benjamini and Hochberg.
        var rate = 1.0;
        for (var rank = tests.Length; rank > 0; rank--)
        {
            rate = Math.Min(rate, tests[rank - 1].PValue * tests.Length / rank);
            tests[rank - 1] = tests[rank - 1] with { FalseDiscoveryRate = rate };
        }

        return tests;
    }

    // The incomplete beta function keeps its precision in the far tail, where one minus the distribution would be zero.
    private static double PValueOf(double t, double freedom) =>
        SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + t * t));

    private List<FeatureTest> Run(int label)
    {
        var (own, rest) = (byClass[label], rests[label]);
        var plain = (double)own.Size * rest.Size / (own.Size + rest.Size);
        var contrast = blocks.Length == 1 ? plain : ContrastWithinBlocks(label);
        var freedom = own.Size + rest.Size - blocks.Length - 1.0;
        if (contrast == 0 || freedom < 1)
        {
            throw new MsToolsException(
                $"Too few groups of -Block hold both '{samples.Classes[label]}' and another class, so the class "
                    + "cannot be told from the "
                    + "block. Measure the classes side by side, or leave -Block out."
            );
        }

        var byRank = ranks?.Of(label);
        List<FeatureTest> tests = new(own.Mean.Length);
        for (var column = 0; column < own.Mean.Length; column++)
        {
            var gap = own.Mean[column] - rest.Mean[column];
            var difference = gap * (plain / contrast);
            var within = own.Squares[column] + rest.Squares[column];
            var variance = Math.Max(0, within + gap * gap * plain * (1 - plain / contrast)) / (freedom * contrast);
            if (!double.IsFinite(variance))
            {
                throw new MsToolsException(
                    $"A value of {DisplayText.Of(samples.Highest)} is too large to square. Normalize the spectra first."
                );
            }

            if (difference == 0 && variance == 0)
            {
                continue;
            }

            if (byRank?.Invoke(column) is var (z, p))
            {
                tests.Add(new(label, column, Math.CopySign(difference, z), Math.Abs(z), p));
                continue;
            }

            var (widening, share) = Test == BiomarkerTest.Welch && within > 0 ? Welch(own, rest, column) : (1, 1);
            var t = Math.Abs(difference) / Math.Sqrt(variance * widening);
            tests.Add(new(label, column, difference, t, PValueOf(t, freedom * share)));
        }

        return tests;
    }

    /// <summary>By what factors Welch's variance and degrees of freedom differ from Student's.</summary>
    private static (double Variance, double Freedom) Welch(Moments own, Moments rest, int column)
    {
        var one = own.Squares[column] / (own.Size * (own.Size - 1.0));
        var other = rest.Squares[column] / (rest.Size * (rest.Size - 1.0));
        var pooledFreedom = own.Size + rest.Size - 2.0;
        var pooled = (own.Squares[column] + rest.Squares[column]) / pooledFreedom * (1.0 / own.Size + 1.0 / rest.Size);
        var share = one / (one + other);
        var freedom = 1 / (share * share / (own.Size - 1) + (1 - share) * (1 - share) / (rest.Size - 1));
        return ((one + other) / pooled, freedom / pooledFreedom);
    }

    /// <summary>
    /// The sum of squares of being in the class, within the blocks. A block of one class adds nothing.
    /// </summary>
    private double ContrastWithinBlocks(int label) =>
        blocks.Sum(block =>
        {
            var own = block.Count(row => samples.Labels[row] == label);
            return (double)own * (block.Length - own) / block.Length;
        });
}
