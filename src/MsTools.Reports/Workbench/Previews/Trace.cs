using MsTools.Core.Recipes;
using MsTools.Core.Steps;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Workbench;

/// <summary>What the page shows beside a step's form.</summary>
internal sealed record StepNote(string? Error = null, string? Result = null)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the step chose for this spectrum, where a parameter was left to it.</summary>
    public Dictionary<string, string?> Chosen { get; init; } = [];
}

/// <summary>The way of one spectrum through a draft, step by step, as far as it gets.</summary>
internal sealed class Trace
{
    private const int MostWarnings = 3;

    private readonly List<Spectrum> states;

    /// <param name="fitting">Null to stop at the first step that would have to be fitted on the whole set.</param>
    public Trace(Spectrum spectrum, int place, DraftRecipe recipe, SetStages stages, WorkContext? fitting)
    {
        states = [spectrum];
        Notes = [.. recipe.Steps.Select(step => new StepNote(step.Error))];
        for (var index = 0; index < recipe.Steps.Count && Obstacle is null; index++)
        {
            if (recipe.Steps[index].Active is not { } step)
            {
                Record(index, new(states[^1], recipe.Steps[index].Error), isError: true);
            }
            else if (!SetStages.NeedsAll(step))
            {
                var (outcome, chosen) = ChosenValues.During(() => RecipeRunner.Apply([step], states[^1]));
                Record(index, outcome);
                Notes[index] = Notes[index] with
                {
                    Chosen = chosen.ToDictionary(one => one.Key, one => TextOf(one.Value)),
                };
            }
            else
            {
                RecipeStep[] steps = [.. recipe.Steps.Take(index + 1).Select(one => one.Active).OfType<RecipeStep>()];
                var stage = stages.Known(steps);
                if (stage is null && fitting is not null)
                {
                    stage = stages.Compute(steps, fitting);
                }

                if (stage is not null)
                {
                    Record(index, place, stage);
                }
                else
                {
                    Await(index, step);
                }
            }
        }
    }

    public StepNote[] Notes { get; }

    /// <summary>Why it did not reach the end, or null.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Which step stopped it and why, or null.</summary>
    public string? Stop { get; private set; }

    public bool AwaitsFit { get; private set; }

    /// <summary>The last stage of the whole set that it reached.</summary>
    public SetStage? Stage { get; private set; }

    /// <summary>The spectrum after this many steps, or null if it did not get there.</summary>
    public Spectrum? After(int steps) => states.ElementAtOrDefault(steps);

    private static string? TextOf(object value) => Field.TextOf(value is double number ? Math.Round(number, 1) : value);

    private static string? Change(Spectrum before, Spectrum after) =>
        after.PointCount != before.PointCount ? Words.Count(after.PointCount, after.IsCentroided ? "peak" : "point")
        : after.HasPeakList && (!before.HasPeakList || after.Peaks.Count != before.Peaks.Count)
            ? Words.Count(after.Peaks.Count, "peak")
        : null;

    private static IEnumerable<string> WarningsOf(SetStage stage, SetStage? earlier)
    {
        Spectrum[] lost =
        [
            .. stage
                .Outcomes.Where((outcome, place) => !outcome.Passed && (earlier?.Outcomes[place].Passed ?? true))
                .Select(outcome => outcome.Spectrum),
        ];
        if (lost.Length > 0)
        {
            var names = DisplayText.Some(lost.Select(spectrum => spectrum.Name));
            yield return $"Left out by this step or an earlier one: {names}. Choose one in the list to see why.";
        }

        foreach (var warning in stage.Warnings.Take(MostWarnings))
        {
            yield return warning;
        }

        if (stage.Warnings.Count > MostWarnings)
        {
            yield return $"And {Words.Count(stage.Warnings.Count - MostWarnings, "more warning")}.";
        }
    }

    private void Await(int index, RecipeStep step)
    {
        AwaitsFit = true;
        if (step.Request is IFeatureRequest)
        {
            // A table leaves the spectrum as it is, so the figure need not wait for it.
            states.Add(states[^1]);
        }
        else
        {
            Obstacle = $"step {index + 1} is working on all spectra…";
        }
    }

    private void Record(int index, int place, SetStage stage)
    {
        Record(
            index,
            stage.Error is null ? stage.Outcomes[place] : new(states[^1], stage.Error),
            isError: stage.Error is not null
        );
        Notes[index] = Notes[index] with
        {
            Result = stage.Table is { } table
                ? Words.Count(table.Columns.Count, "class", "classes")
                : Notes[index].Result,
            Warnings = [.. Notes[index].Warnings, .. WarningsOf(stage, Stage)],
        };
        Stage = stage;
    }

    private void Record(int index, StepOutcome outcome, bool isError = false)
    {
        if (outcome.Passed)
        {
            Notes[index] = new(Result: Change(states[^1], outcome.Spectrum));
            states.Add(outcome.Spectrum);
            return;
        }

        Stop = $"Step {index + 1} stops '{states[0].Name}': {outcome.Reason}";
        if (isError || outcome.Fault is not null)
        {
            Notes[index] = new(outcome.Reason);
            Obstacle = $"step {index + 1} has an error";
        }
        else
        {
            Notes[index] = new() { Warnings = [$"'{states[0].Name}' is rejected. {outcome.Reason}"] };
            Obstacle = $"step {index + 1} rejects this spectrum";
        }
    }
}
