using MathNet.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>The test of one feature in one class against the rest.</summary>
/// <param name="Difference">The mean of the class less that of the rest.</param>
/// <param name="Strength">
/// The absolute t statistic, which still ranks features where their P-values are too small to tell apart.
/// </param>
internal readonly record struct FeatureTest(
    int Label,
    int Column,
    double Difference,
    double Strength,
    double PValue,
    double FalseDiscoveryRate = 1
);

/// <summary>Step 1 of KD3: Student's t-test of every feature.</summary>
internal static class FeatureTests
{
    /// <summary>
    /// The tests, strongest first. Features that are the same in every sample are not tested, and do not count.
    /// </summary>
    public static FeatureTest[] Of(SampleMeans samples, WorkContext work)
    {
        // Of two classes, the second against the first would be the same test again.
        var byClass = work.Map("Testing features", samples.Classes.Count == 2 ? 1 : samples.Classes.Count, label =>
            Test(samples, label)
        );
        FeatureTest[] tests =
        [
            .. byClass.SelectMany(some => some).OrderByDescending(test => (test.Strength, Math.Abs(test.Difference))),
        ];

        // All have the same degrees of freedom, so this is the order of their P-values, which Benjamini and Hochberg
        // need.
        var rate = 1.0;
        for (var rank = tests.Length; rank > 0; rank--)
        {
            rate = Math.Min(rate, tests[rank - 1].PValue * tests.Length / rank);
            tests[rank - 1] = tests[rank - 1] with { FalseDiscoveryRate = rate };
        }

        return tests;
    }

    private static List<FeatureTest> Test(SampleMeans samples, int label)
    {
        var own = samples.ByClass[label];
        var rest = samples.AllBut(label);
        var freedom = own.Size + rest.Size - 2.0;
        var scale = (1.0 / own.Size + 1.0 / rest.Size) / freedom;
        List<FeatureTest> tests = new(own.Mean.Length);
        for (var column = 0; column < own.Mean.Length; column++)
        {
            var difference = own.Mean[column] - rest.Mean[column];
            var error = Math.Sqrt((own.Squares[column] + rest.Squares[column]) * scale);
            if (!double.IsFinite(error))
            {
                throw new MsToolsException(
                    $"A value of {DisplayText.Of(samples.Highest)} is too large to square. Normalize the spectra first."
                );
            }

            if (difference != 0 || error > 0)
            {
                // The incomplete beta function keeps its precision in the far tail, where one minus the distribution
                // would be zero.
                var t = Math.Abs(difference) / error;
                tests.Add(
                    new(
                        label,
                        column,
                        difference,
                        t,
                        SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + t * t))
                    )
                );
            }
        }

        return tests;
    }
}
