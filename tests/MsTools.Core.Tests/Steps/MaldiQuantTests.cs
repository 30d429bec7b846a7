using System.Globalization;
using MsTools.Core.Presets;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

/// <summary>Holds the steps to what MALDIquant 1.22 gives for a real spectrum.</summary>
public class MaldiQuantTests
{
    private static readonly Lazy<Spectrum> Raw = new(() => Read("data/species/species1/0_F10/1").Single());

    private static readonly IStep[] Smoothed = [new Transformation(), new SavitzkyGolay(10)];

    private static readonly Dictionary<string, IStep[]> Chains = new()
    {
        ["raw"] = [],
        ["sqrt"] = [new Transformation()],
        ["savitzky_golay"] = Smoothed,
        ["snip"] = [.. Smoothed, new SnipBaseline(100)],
        ["tic"] = [.. Smoothed, new SnipBaseline(100), new Normalization()],
        ["moving_average"] = [new Transformation(), new MovingAverage(2)],
        ["top_hat"] = [.. Smoothed, new TopHatBaseline(100)],
        ["convex_hull"] = [.. Smoothed, new ConvexHullBaseline()],
        ["median"] = [.. Smoothed, new MedianBaseline(100)],
    };

    public static TheoryData<string> Columns => [.. Chains.Keys];

    [SharedTheory, MemberData(nameof(Columns))]
    public void Each_step_gives_the_same_intensities(string column)
    {
        var expected = Expected("maldiquant-steps.csv");
        var result = new[] { Raw.Value }.Through(Chains[column])[0];

        AssertClose(
            expected[column],
            expected["index"].Select(index => result.Intensity[(int)index]),
            1e-9 * expected[column].Max()
        );
    }

    [SharedFact]
    public void The_built_in_recipe_finds_the_same_149_peaks()
    {
        var expected = Expected("maldiquant-peaks.csv");
        var peaks = RecipeRunner
            .Apply(BuiltInRecipes.Find("MaldiQuant")!.Recipe.Steps.AsSpan(), Raw.Value)
            .Spectrum.Peaks;

        Assert.Equal(149, peaks.Count);
        AssertClose(expected["mz"], peaks.Select(peak => peak.Mz), 1e-6);
        AssertClose(expected["intensity"], peaks.Select(peak => peak.Intensity), 1e-9 * expected["intensity"].Max());
        AssertClose(expected["snr"], peaks.Select(peak => peak.SignalToNoise!.Value), 1e-6);
    }

    private static Dictionary<string, double[]> Expected(string file)
    {
        string[][] rows = [.. File.ReadLines(SharedData.PathOf($"expected/{file}")).Select(line => line.Split(','))];
        return rows[0]
            .Index()
            .ToDictionary(
                column => column.Item,
                column =>
                    Array.ConvertAll(rows[1..], row => double.Parse(row[column.Index], CultureInfo.InvariantCulture))
            );
    }
}
