using CsCheck;
using MsTools.Core.Formats;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Steps;

/// <summary>Inputs and comparisons that the tests of the steps share.</summary>
internal static class Profiles
{
    /// <summary>The series of the check values, which come from MALDIquant 1.22.</summary>
    public static Spectrum Nine { get; } = Make.Profile(2, 3, 9, 4, 3, 5, 12, 6, 2);

    /// <summary>Whole numbers, so that ties and plateaus occur, with a half window that fits.</summary>
    public static Gen<(double[] Values, int Half)> WithHalfWindow(int least = 1) =>
        from count in Gen.Int[2 * least + 1, 150]
        from values in Gen.Int[0, 30].Select(value => (double)value).Array[count]
        from half in Gen.Int[least, (count - 1) / 2]
        select (values, half);

    /// <summary>Gaussian peaks of one full width at half height, in white noise, at m/z 1, 2, 3 and so on.</summary>
    public static Spectrum Gaussians(int points, double width, double noise, params (double Mz, double Height)[] peaks)
    {
        var random = new SeededRandom(1);
        return Make.Profile([
            .. Enumerable
                .Range(1, points)
                .Select(mz =>
                    noise * random.NextGaussian()
                    + peaks.Sum(peak => peak.Height * Math.Pow(0.5, Math.Pow(2 * (mz - peak.Mz) / width, 2)))
                ),
        ]);
    }

    public static Spectrum Plus(this Spectrum spectrum, Func<double, double> curve) =>
        spectrum.WithIntensity(spectrum.Mz.Zip(spectrum.Intensity, (mz, intensity) => intensity + curve(mz)));

    public static IReadOnlyList<Spectrum> Read(string relative) => SpectrumImport.ReadAll(SharedData.PathOf(relative));

    public static Spectrum[] Through(this IEnumerable<Spectrum> spectra, params IStep[] steps) =>
        [
            .. spectra
                .Outcomes(steps)
                .Select(outcome => outcome.Passed ? outcome.Spectrum : throw new MsToolsException(outcome.Reason!)),
        ];

    public static Core.Recipes.StepOutcome[] Outcomes(this IEnumerable<Spectrum> spectra, params IStep[] steps) =>
        Core.Recipes.RecipeRunner.Run(Core.Recipes.StepCatalog.RecipeOf(steps).Steps, spectra, WorkContext.Default);

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= tolerance);

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
