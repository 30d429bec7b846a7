using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Presets;

/// <summary>The published chains, by name.</summary>
public static class BuiltInRecipes
{
    public const string Kd3Name = "KD3";

    public static ValueList<BuiltInRecipe> All { get; } =
    [
        new(
            "Satten",
            "Standardizing and denoising (Satten et al. 2004)",
            StepCatalog.RecipeOf(new Standardization(), new NoiseThreshold())
        ),
        new(
            "Reynes",
            "Baseline, total ion current, valley peaks and peak classes (Reynès et al. 2008); yields a feature table",
            StepCatalog.RecipeOf(new SnipBaseline(), new Normalization(), new ValleyPeaks(), new PeakClasses())
        ),
        new(
            Kd3Name,
            "The whole chain of KD3, from binning to merged replicates (Netzer et al.)",
            Kd3(new ConsensusAlignment())
        ),
        new(
            "MaldiQuant",
            "MALDIquant's steps for one spectrum, on its defaults, up to the peaks",
            StepCatalog.RecipeOf([
                .. MaldiQuantProfile(iterations: 100),
                new SignalToNoisePeaks(HalfWindow: 20, SignalToNoise: 2),
            ])
        ),
        new(
            "Driams",
            "The 6,000 bins of 3 Da of the DRIAMS data set (Weis et al. 2022)",
            StepCatalog.RecipeOf([
                .. MaldiQuantProfile(iterations: 20),
                new Binning(3, BinAggregate.Sum, Minimum: 2000, Maximum: 20000),
            ])
        ),
    ];

    public static BuiltInRecipe? Find(string name) =>
        All.FirstOrDefault(recipe => recipe.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>KD3's chain around an alignment, which in the paper is to the user's internal standards.</summary>
    public static Recipe Kd3(IStep alignment)
    {
        IStep[] evenAxis = [new AutomaticBinning(), new CommonRange()];

        // PROcess's area ratio of 0.2 keeps about ten peaks, and would drop most standards.
        return StepCatalog.RecipeOf([
            .. evenAxis,
            new LoessBaseline(),
            new MedianAucNormalization(),
            new ShapePeaks(AreaRatio: 0),
            new UsableSelection(),
            alignment,
            .. evenAxis,
            new MedianAucNormalization(),
            new ReplicateMerge(),
        ]);
    }

    private static IStep[] MaldiQuantProfile(int iterations) =>
        [new Transformation(), new SavitzkyGolay(HalfWindow: 10), new SnipBaseline(iterations), new Normalization()];
}
