using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Recipes;

namespace MsTools.Core.Validating;

/// <summary>
/// Fits the rest of the recipe, the features and the learner on the training side alone, and replays them on the other.
/// </summary>
/// <param name="outcomes">The spectra after the steps that need no set.</param>
/// <param name="done">How many steps of the recipe they have had.</param>
internal sealed class RecipeRefitter(TrialSetting setting, StepOutcome[] outcomes, int done) : Refitter(setting)
{
    private readonly ClassGroups groups = new(setting.Model, outcomes.Select(outcome => outcome.Spectrum));

    public override IEnumerable<RecipeStep> Steps => Setting.Model.Recipe.Steps.Skip(done);

    public override TrialResult Run(Trial trial, WorkContext work)
    {
        var rest = new Recipe([.. RecipeRunner.Unfitted(Steps)]);
        var training = Training.Prepare(rest, Part(trial, trial.Split.Train, trial.TaughtLabels), work);
        var model = ForTrial(trial, Setting.Learner.Retrain(Setting.Model, training, work));
        var tested = Processed(Part(trial, trial.Split.Test, trial.Labels), model, work with { HidesClasses = true });
        var predictor = Predictor.Of(model);
        return ResultOf(
            model,
            work.Map("Classifying", tested.Length, index => predictor.Predict(tested[index], Setting.Threshold))
        );
    }

    private StepOutcome[] Processed(StepOutcome[] tested, SpectrumModel model, WorkContext work)
    {
        bool Skips(StepOutcome one) =>
            Setting.Learner.SkipsRecipe(model, one.Spectrum)
            || Setting.Learner.SkipsRecipe(Setting.Model, one.Spectrum);

        // Profiles and peak lists have then had different steps so far.
        var predictor = Predictor.Of(model);
        return predictor.CanStream && !Steps.Any() && Array.Exists(tested, Skips)
            ? Array.ConvertAll(tested, one => one.Passed ? predictor.Process(one.Spectrum) : one)
            : RecipeRunner.Run(RecipeMatch.SpectrumSteps(model.Recipe).Skip(done), tested, work);
    }

    private StepOutcome[] Part(Trial trial, int[] rows, int[] labels)
    {
        Spectrum Labelled(int row) =>
            Setting.Outcome is null
                ? groups.Relabelled(outcomes[row].Spectrum, Setting.Classes[labels[row]])
                : outcomes[row].Spectrum with
                {
                    Metadata = Setting.MetadataIn(trial, row, at => Specimen.Of(outcomes[at].Spectrum)),
                };
        return Array.ConvertAll(rows, row => outcomes[row] with { Spectrum = Labelled(row) });
    }
}
