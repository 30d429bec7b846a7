using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Recipes;
using MsTools.Core.Validating;

namespace MsTools.Core.Tests.Validating;

public class SelectionTests
{
    // One set of noise may by luck be 20 points off chance, so the mean of several is judged.
    [Fact]
    public void The_best_10_of_5000_features_of_noise_stay_at_chance()
    {
        var work = WorkContext.Default;
        List<(double Apparent, double Validated)> accuracies = [];
        for (var seed = 0; seed < 10; seed++)
        {
            var chosen = TableSteps.Run(
                StepCatalog.RecipeOf(new FeatureChoice(Top: 10)).Steps,
                Studies.Noise(seed, [30, 30], 5000),
                work
            );
            var model = new DiscriminantLearner().Train(chosen, work);
            double Accuracy(int? folds) =>
                Validator.Measure(model, chosen, new() { Fold = folds, Threshold = 0 }, work).Accuracy;
            accuracies.Add((Accuracy(null), Accuracy(5)));
        }

        Assert.InRange(accuracies.Average(one => one.Apparent), 0.85, 1);
        Assert.InRange(accuracies.Average(one => one.Validated), 0.42, 0.58);
    }
}
