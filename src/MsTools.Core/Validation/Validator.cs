using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Recipes;

namespace MsTools.Core.Validating;

/// <summary>Measures a model: as it is, or by training its whole recipe anew on each split.</summary>
public sealed class Validator
{
    private readonly SpectrumModel model;
    private readonly ValidationPlan plan;
    private readonly Specimen[] inputs;
    private readonly TrialSetting setting;
    private readonly string? positiveClass;
    private readonly WarningLog log;

    private Validator(SpectrumModel model, ValidationPlan plan, Specimen[] inputs, WorkContext work)
    {
        plan.Check();
        this.model = model;
        this.plan = plan;
        this.inputs = inputs;
        log = new(work);
        var classes = TrainingSet.ClassesOf(inputs, fewest: plan.Retrains ? 2 : 1);
        if (!plan.Retrains)
        {
            classes = [.. classes.Union(model.Classes).Order(StringComparer.Ordinal)];
        }

        setting = new(model, classes, plan.Threshold, plan.GroupBy);
        positiveClass = PositiveClass.Of(classes, plan.PositiveClass);
    }

    private WorkContext Work => log.Work;

    private int[] AllRows => [.. Enumerable.Range(0, inputs.Length)];

    public static Validation Measure(
        SpectrumModel model,
        IReadOnlyList<Spectrum> spectra,
        ValidationPlan plan,
        WorkContext work
    )
    {
        var spelling = Spelling(model, plan);
        spectra = [.. spectra.Select(spectrum => spectrum with { Class = spelling(spectrum.Class) })];
        var validator = new Validator(model, plan, [.. spectra.Select(Specimen.Of)], work);
        if (plan.Retrains)
        {
            return validator.Retrain(spectra);
        }

        var predictions = Predictor.Of(model).Predict(spectra, validator.Work, plan.Threshold);
        var longestHistory = spectra.MaxBy(one => one.Recipe.Steps.Count)!.Recipe;
        return validator.Score(predictions, longestHistory);
    }

    public static Validation Measure(SpectrumModel model, FeatureTable table, ValidationPlan plan, WorkContext work)
    {
        var spelling = Spelling(model, plan);
        table = table with { Rows = [.. table.Rows.Select(row => row with { Class = spelling(row.Class) })] };
        var validator = new Validator(model, plan, [.. table.Rows.Select(Specimen.Of)], work);
        if (plan.Retrains)
        {
            return validator.Retrain(table);
        }

        return validator.Score(Predictor.Of(model).Predict(table, validator.Work, plan.Threshold), table.Recipe);
    }

    /// <summary>An older model may spell a class with characters that labels no longer keep.</summary>
    private static Func<string?, string?> Spelling(SpectrumModel model, ValidationPlan plan)
    {
        var own = model.Classes.ToLookup(LabelText.Clean);
        return label => plan.Retrains || own[label].Contains(label) ? label : own[label].FirstOrDefault(label);
    }

    private Validation Score(Prediction[] predictions, Recipe history)
    {
        Leaks.WarnOfTrainingData(model, inputs, Work);
        Leaks.WarnOfEarlyFit(history, retrains: false, Work);
        if (setting.Classes.Except(model.Classes).ToList() is { Count: > 0 } unseen)
        {
            Work.Warn(
                $"The model never saw the class {DisplayText.Some(unseen)}, so those spectra count as wrong. "
                    + $"It knows {DisplayText.Some(model.Classes)}. Check the labels, or train on that class too."
            );
        }

        if (Array.TrueForAll(inputs, input => input.Class == inputs[0].Class))
        {
            Work.Warn(
                $"All the tested spectra have the one class '{inputs[0].Class}', so the accuracy is only its "
                    + "sensitivity, and there is no "
                    + "balanced accuracy, predictive value or AUC. Test on spectra of the other classes too."
            );
        }

        Pitfalls.WarnOfSet(inputs, Work);
        log.AddFromTraining(model);
        var subjects = new Subjects(inputs, groupBy: null).Of(AllRows, predictions.Length, () => predictions);
        return Summarize([TrialResult.Of(predictions, setting, model, []) with { Subjects = subjects }]);
    }

    private Validation Retrain(IReadOnlyList<Spectrum> spectra)
    {
        var shared = new SharedSteps(model, spectra, Work);
        var grouped = plan with { GroupBy = plan.GroupBy ?? shared.MergedBy };
        var design = plan.KeepsSamplesWhole is { } whole
            ? new TrialDesign(plan, inputs, AllRows, whole, setting.Classes, Work)
            : new TrialDesign(grouped, inputs, shared.Sources, shared.Merges, setting.Classes, Work);
        var outcomes = shared.Run(Work);
        var passed = outcomes.Passed();
        WarnOfSet([.. passed.Select(Specimen.Of)], row => RowSketch.Of(passed[row]));
        Refitter? shortcut = shared.Done == model.Recipe.Steps.Count ? GramRefitter.For(setting, outcomes, Work) : null;
        return Run(design, shared.Sources, shortcut ?? new RecipeRefitter(setting, outcomes, shared.Done));
    }

    private Validation Retrain(FeatureTable table)
    {
        setting.Learner.RequireReadsTables();
        var steps = TableRefitter.StepsToRefit(model, table, Work);
        table = TableSteps.Undo(table);
        var history = table.IsFromSpectra ? table.Recipe : RecipeMatch.BeforeTableSteps(model.Recipe);
        Leaks.WarnOfEarlyFit(history, retrains: true, Work);
        var design = new TrialDesign(plan, inputs, AllRows, merges: false, setting.Classes, Work);
        WarnOfSet(inputs, row => RowSketch.Of(table.Rows[row].Values.AsSpan()));
        return Run(design, AllRows, TableRefitter.For(setting, table, steps, Work));
    }

    private void WarnOfSet(Specimen[] rows, Func<int, double[]> sketchOf)
    {
        Pitfalls.WarnOfSet(inputs, Work);
        Pitfalls.WarnOfLowMass(model, Work);
        UnmarkedReplicates.Warn(rows, Work.Map("Comparing spectra", rows.Length, sketchOf), plan.GroupBy, Work);
    }

    private Validation Run(TrialDesign design, int[] sources, Refitter refitter)
    {
        var agreement = new DiscriminantAgreement();
        var results = new TrialRunner(setting, refitter, design, sources, log).Run(agreement.Add);
        return Summarize(results) with { DiscriminantAgreement = agreement.Mean(refitter.SquaredLength) };
    }

    private Validation Summarize(List<TrialResult> results)
    {
        WarnOfUnscored(results);

        // The lazy members may be read long after the command, and its cancellation, have ended.
        var later = new WorkContext { Threads = Work.Threads };
        var columns = setting.Columns;
        return new Scorecard(results, setting.Classes, positiveClass).Figures(plan.Retrains, Work) with
        {
            Scheme = plan.Describe(),
            Model = model,
            Warnings = log.Messages,
            LazyPredictions = new(() => [.. results.SelectMany(result => result.HeldOut())]),
            LazySelectionFrequency = new(() =>
                columns.Frequencies(later.Map("Ranking features", results.Count, index => results[index].Leading()))
            ),
        };
    }

    private void WarnOfUnscored(List<TrialResult> results)
    {
        static bool IsUnscored(Answer answer) => !answer.IsScored;
        if (results.Find(result => Array.Exists(result.Answers, IsUnscored)) is { } first)
        {
            var example = first.Predictions().ElementAt(Array.FindIndex(first.Answers, IsUnscored));
            Work.Warn(
                $"Some spectra could not be scored: {results.Sum(result => result.Answers.Count(IsUnscored))} of the "
                    + $"{results.Sum(result => result.Answers.Length)} predictions. They count as unclassified. "
                    + $"{example.Name}: {example.Reason}"
            );
        }
    }
}
