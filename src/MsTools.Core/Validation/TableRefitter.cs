using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Recipes;

namespace MsTools.Core.Validating;

/// <summary>Fits the steps that follow a table, and the learner, anew on some of its rows.</summary>
/// <param name="table">As it is before those steps.</param>
internal sealed class TableRefitter(TrialSetting setting, FeatureTable table, RecipeStep[] steps) : Refitter(setting)
{
    /// <summary>
    /// The unfitted table steps of the model, or those of the table where it has had more. Refuses a table that was
    /// made in another way than the model's.
    /// </summary>
    public static RecipeStep[] StepsToRefit(SpectrumModel model, FeatureTable table, WorkContext work)
    {
        static Recipe Requests(IEnumerable<RecipeStep> steps) => new([.. RecipeRunner.Unfitted(steps)]);

        var ofModel = Requests(RecipeMatch.TableSteps(model.Recipe));
        var ofTable = Requests(RecipeMatch.TableSteps(table.Recipe));
        var longer = ofTable.Steps.Count > ofModel.Steps.Count ? ofTable : ofModel;
        var difference = RecipeMatch.DifferenceFromStart(
            Requests(ofTable.Steps.Take(ofModel.Steps.Count)),
            ofModel,
            "the model"
        );
        if (table.IsFromSpectra && model.TakesSpectra)
        {
            difference = RecipeMatch.Difference(
                Requests([.. table.Recipe.Steps, .. ofModel.Steps.Skip(ofTable.Steps.Count)]),
                Requests(model.Recipe.Steps),
                "the model"
            );
        }

        if (difference is not null)
        {
            throw new MsToolsException(
                ErrorKind.RecipeMismatch,
                $"The table was made by another recipe. {difference} "
                    + (model.TakesSpectra ? "Give the model raw spectra." : "Give the model the table as it was read.")
            );
        }

        WarnIfAlreadyChosen(model, table, work);
        return [.. longer.Steps];
    }

    /// <summary>Runs the steps that need no set once. Q5 takes its shortcut only if no other is left.</summary>
    public static Refitter For(TrialSetting setting, FeatureTable table, RecipeStep[] steps, WorkContext work)
    {
        RecipeStep[] once = [.. steps.TakeWhile(step => !step.NeedsSet)];
        var prepared = TableSteps.Run(once, table, work, (row, fault) => throw fault.About(row.Name));
        Refitter? shortcut = once.Length == steps.Length ? GramRefitter.For(setting, prepared, work) : null;
        return shortcut ?? new TableRefitter(setting, prepared, steps[once.Length..]);
    }

    public override TrialResult Run(Trial trial, WorkContext work)
    {
        var training = TableSteps.Run(steps, Part(trial, trial.Split.Train, trial.TaughtLabels), work);
        var model = ForTrial(trial, Setting.Learner.Train(training, work));
        return ResultOf(
            model,
            Predictor.Of(model).Predict(Part(trial, trial.Split.Test, trial.Labels), work, Setting.Threshold)
        );
    }

    // A table that was exported after the choice, and read again, cannot go back to the other features.
    private static void WarnIfAlreadyChosen(SpectrumModel model, FeatureTable table, WorkContext work)
    {
        var given = (table.MeasuredColumns ?? table.Columns).Select(column => column.Name);
        if (
            model.Recipe.Steps.Any(step =>
                step is { Request: FeatureChoice { Top: { } top } } && top == model.Columns.Count
            ) && given.SequenceEqual(model.Columns.Select(column => column.Name))
        )
        {
            work.Warn(
                "The table has only the features that Select-Feature chose for the model, so no split can choose "
                    + "anew. If these rows had a part in that choice, the figures are too good. Give the whole table."
            );
        }
    }

    private FeatureTable Part(Trial trial, int[] rows, int[] labels)
    {
        FeatureRow Labelled(int row) =>
            Setting.Outcome is null
                ? table.Rows[row] with
                {
                    Class = Setting.Classes[labels[row]],
                }
                : table.Rows[row] with
                {
                    Metadata = Setting.MetadataIn(trial, row, at => Specimen.Of(table.Rows[at])),
                };
        return table with { Rows = [.. rows.Select(Labelled)] };
    }
}
