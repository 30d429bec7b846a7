using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Recipes;

namespace MsTools.Core.Validating;

/// <summary>Fits the rest of the recipe, the features and the learner on the training side alone, and replays them on the other.</summary>
/// <param name="outcomes">The spectra after the steps that need no set.</param>
/// <param name="done">How many steps of the recipe they have had.</param>
internal sealed class RecipeRefitter(TrialSetting setting, StepOutcome[] outcomes, int done) : Refitter(setting)
{
    public override IEnumerable<RecipeStep> Steps => Setting.Model.Recipe.Steps.Skip(done);

    public override TrialResult Run(Trial trial, WorkContext work)
    {
        var unfitted = RecipeRunner.Unfitted(RecipeMatch.SpectrumSteps(Setting.Model.Recipe).Skip(done));
        var model = Train(RecipeRunner.Run(unfitted, Part(trial.Split.Train, trial.TaughtLabels), work).Passed(), work);
        var tested = RecipeRunner.Run(RecipeMatch.SpectrumSteps(model.Recipe).Skip(done), Part(trial.Split.Test, trial.Labels), work);
        var predictor = Predictor.Of(model);
        return ResultOf(model, work.Map("Classifying", tested.Length, index => predictor.Predict(tested[index], Setting.Threshold)));
    }

    private SpectrumModel Train(Spectrum[] spectra, WorkContext work) =>
        spectra.Length > 0 && Setting.Learner is TableLearner learner && RecipeMatch.FeatureStep(Setting.Model.Recipe) is { } features
            ? learner.Train(FeatureTables.Of(spectra, StepCatalog.Entry(features.Request), work), work)
            : Setting.Learner.Train(spectra, work);

    private StepOutcome[] Part(int[] rows, int[] labels) =>
        Array.ConvertAll(rows, row => outcomes[row] with { Spectrum = outcomes[row].Spectrum.WithClass(Setting.Classes[labels[row]]) });
}
