using MathNet.Numerics.Distributions;

namespace MsTools.Core.Tests.Validating;

/// <summary>Made-up feature tables whose truth is known.</summary>
internal static class Studies
{
    /// <summary>Normal noise. In the class numbered k, the first feature is higher by k times the effect.</summary>
    public static FeatureTable Noise(int seed, int[] sizes, int features, double effect = 0)
    {
        var random = new Random(seed);
        return Of(sizes, features, (label, column) => 10 + Normal.Sample(random, column == 0 ? label * effect : 0, 1));
    }

    /// <summary>One row for each sample, of the classes a, b and so on.</summary>
    public static FeatureTable Of(int[] sizes, int features, Func<int, int, double> value) =>
        new()
        {
            Columns =
            [
                .. Enumerable
                    .Range(0, features)
                    .Select(column => new FeatureColumn { Name = $"{2000 + 10 * column}", Mz = 2000 + 10 * column }),
            ],
            Rows =
            [
                .. sizes
                    .SelectMany((size, label) => Enumerable.Repeat(label, size))
                    .Select(
                        (label, row) =>
                            new FeatureRow(
                                $"s{row}",
                                Series.From(Enumerable.Range(0, features).Select(column => value(label, column)))
                            )
                            {
                                Class = $"{(char)('a' + label)}",
                            }
                    ),
            ],
        };
}
