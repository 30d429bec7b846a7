using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Learning;

/// <summary>
/// The usual way from a raw spectrum to its peaks, taken up wherever the user's own steps have left it.
/// </summary>
public static class DefaultSteps
{
    // What each stage can be done by. A step that is not listed, such as a range or an alignment, is in none.
    private static readonly string[][] Stages =
    [
        ["ConvertTo-TransformedSpectrum"],
        ["ConvertTo-SmoothedSpectrum"],
        ["Remove-SpectrumBaseline"],
        [
            "ConvertTo-NormalizedSpectrum",
            "ConvertTo-StandardizedSpectrum",
            "Remove-SpectrumNoise",
            "ConvertTo-QuantizedSpectrum",
        ],
        ["Find-SpectrumPeak"],
    ];

    /// <summary>The steps that come after the furthest stage that this spectrum has reached.</summary>
    public static IStep[] After(Spectrum spectrum)
    {
        IStep?[] steps = spectrum.IsCentroided
            ? [new Transformation(), null, null, new Normalization(), null]
            : [new Transformation(), new SavitzkyGolay(), new SnipBaseline(), new Normalization(), new ValleyPeaks()];
        var reached = spectrum.Recipe.Steps.Select(StageOf).DefaultIfEmpty(-1).Max();
        return [.. steps.Skip(reached + 1).OfType<IStep>()];
    }

    /// <summary>Refuses a set whose spectra cannot all take the same steps.</summary>
    public static IStep[] After(IReadOnlyList<Spectrum> spectra)
    {
        RecipeMatch.RequireSame(spectra);
        var kinds = spectra.Where(spectrum => spectrum.PointCount > 0).ToLookup(spectrum => spectrum.IsCentroided);
        return kinds.Count < 2
            ? After(kinds.FirstOrDefault()?.First() ?? spectra[0])
            : throw new MsToolsException(
                $"The set mixes peak lists ({DisplayText.Some(kinds[true].Select(one => one.Name))}) with profiles "
                    + $"({DisplayText.Some(kinds[false].Select(one => one.Name))}), and a model would learn that "
                    + "difference. Keep one kind, with Where-Object IsCentroided."
            );
    }

    private static int StageOf(RecipeStep step) =>
        Array.FindIndex(Stages, stage => stage.Contains(step.Command.Split(' ')[0]));
}
