using MsTools.Core.Learning;

namespace MsTools.Core.Validating;

/// <summary>Trains the learner anew on rows of a table that is already made.</summary>
internal sealed class TableRefitter(TrialSetting setting, FeatureTable table) : Refitter(setting)
{
    public override TrialResult Run(Trial trial, WorkContext work)
    {
        var model = Setting.Learner.Train(Part(trial.Split.Train, trial.TaughtLabels), work);
        return ResultOf(
            model,
            Predictor.Of(model).Predict(Part(trial.Split.Test, trial.Labels), work, Setting.Threshold)
        );
    }

    private FeatureTable Part(int[] rows, int[] labels) =>
        table with
        {
            Rows = [.. rows.Select(row => table.Rows[row] with { Class = Setting.Classes[labels[row]] })],
        };
}
