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

    // The inputs with classes that the checks for pitfalls can use.
    private readonly Specimen[] forChecks;
    private readonly TrialSetting setting;
    private readonly string? positiveClass;
    private readonly WarningLog log;
    private List<TrialResult> results = [];
    private double? agreement;

    private Validator(SpectrumModel model, ValidationPlan plan, Specimen[] inputs, WorkContext work)
    {
        plan.Check();
        this.model = model;
        this.plan = plan;
        this.inputs = inputs;
        log = new(work);
        setting = new(model, Outcomes.Of(model) is null ? ClassesToTest() : [], plan.Threshold, plan.GroupBy);
        positiveClass = PositiveClass.Of(setting.Classes, plan.PositiveClass);
        forChecks = setting.Outcome is null ? inputs : AsHalves(inputs);
    }

    private WorkContext Work => log.Work;

    private int[] AllRows => [.. Enumerable.Range(0, inputs.Length)];

    public static Validation Measure(
        SpectrumModel model,
        IReadOnlyList<Spectrum> spectra,
        ValidationPlan plan,
        WorkContext work
    ) => Run(model, spectra, plan, work).OfClasses();

    public static Validation Measure(SpectrumModel model, FeatureTable table, ValidationPlan plan, WorkContext work) =>
        Run(model, table, plan, work).OfClasses();

    /// <summary>Makes the predictions, of which <see cref="Result"/> then gives the figures.</summary>
    public static Validator Run(
        SpectrumModel model,
        IReadOnlyList<Spectrum> spectra,
        ValidationPlan plan,
        WorkContext work
    )
    {
        var spelling = Spelling(model, plan);
        spectra = [.. spectra.Select(spectrum => spectrum with { Class = spelling(spectrum.Class) })];
        var validator = new Validator(model, plan, [.. spectra.Select(Specimen.Of)], work);
        validator.results = plan.Retrains
            ? validator.Retrain(spectra)
            : validator.Score(
                Predictor.Of(model).Predict(spectra, validator.Work, plan.Threshold),
                history: spectra.MaxBy(one => one.Recipe.Steps.Count)!.Recipe
            );
        return validator;
    }

    public static Validator Run(SpectrumModel model, FeatureTable table, ValidationPlan plan, WorkContext work)
    {
        var spelling = Spelling(model, plan);
        table = table with { Rows = [.. table.Rows.Select(row => row with { Class = spelling(row.Class) })] };
        var validator = new Validator(model, plan, [.. table.Rows.Select(Specimen.Of)], work);
        validator.results = plan.Retrains
            ? validator.Retrain(table)
            : validator.Score(Predictor.Of(model).Predict(table, validator.Work, plan.Threshold), table.Recipe);
        return validator;
    }

    /// <summary>A <see cref="Validation"/>, or for a model of a number a <see cref="QuantityValidation"/>.</summary>
    public object Result() =>
        setting.Outcome is null
            ? OfClasses()
            : QuantityFigures.Of(results, plan.Retrains, Work) with
            {
                Scheme = plan.Describe(),
                Model = model,
                Warnings = log.Messages,
            };

    /// <summary>An older model may spell a class with characters that labels no longer keep.</summary>
    private static Func<string?, string?> Spelling(SpectrumModel model, ValidationPlan plan)
    {
        var own = model.Classes.ToLookup(LabelText.Clean);
        return label => plan.Retrains || own[label].Contains(label) ? label : own[label].FirstOrDefault(label);
    }

    private ValueList<string> ClassesToTest()
    {
        var classes = TrainingSet.ClassesOf(inputs, fewest: plan.Retrains ? 2 : 1);
        return plan.Retrains ? classes : [.. classes.Union(model.Classes).Order(StringComparer.Ordinal)];
    }

    private Specimen[] AsHalves(Specimen[] specimens) =>
        Outcomes.AsHalves(specimens, Outcomes.Require(specimens, setting.Outcome!));

    private List<TrialResult> Score(Prediction[] predictions, Recipe history)
    {
        Leaks.WarnOfTrainingData(model, inputs, Work);
        Leaks.WarnOfEarlyFit(history, retrains: false, Work);
        if (setting.Outcome is null)
        {
            WarnOfTestedClasses();
        }

        WarnOfInputs();
        log.AddFromTraining(model);
        var subjects = new Subjects(inputs, groupBy: null).Of(AllRows, predictions.Length, () => predictions);
        return [TrialResult.Of(predictions, setting, model, []) with { Subjects = subjects }];
    }

    private void WarnOfInputs()
    {
        if (setting.Outcome is null)
        {
            Pitfalls.WarnOfSet(inputs, Work);
        }
        else
        {
            Pitfalls.WarnOfMeasurement(forChecks, Work);
        }
    }

    private void WarnOfTestedClasses()
    {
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
    }

    private List<TrialResult> Retrain(IReadOnlyList<Spectrum> spectra)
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
        return RunTrials(design, shared.Sources, shortcut ?? new RecipeRefitter(setting, outcomes, shared.Done));
    }

    private List<TrialResult> Retrain(FeatureTable table)
    {
        setting.Learner.RequireReadsTables();
        var steps = TableRefitter.StepsToRefit(model, table, Work);
        table = TableSteps.Undo(table);
        var history = table.IsFromSpectra ? table.Recipe : RecipeMatch.BeforeTableSteps(model.Recipe);
        Leaks.WarnOfEarlyFit(history, retrains: true, Work);
        var design = new TrialDesign(plan, inputs, AllRows, merges: false, setting.Classes, Work);
        WarnOfSet(inputs, row => RowSketch.Of(table.Rows[row].Values.AsSpan()));
        return RunTrials(design, AllRows, TableRefitter.For(setting, table, steps, Work));
    }

    private void WarnOfSet(Specimen[] rows, Func<int, double[]> sketchOf)
    {
        WarnOfInputs();
        Pitfalls.WarnOfLowMass(model, Work);
        rows = setting.Outcome is null ? rows : AsHalves(rows);
        UnmarkedReplicates.Warn(rows, Work.Map("Comparing spectra", rows.Length, sketchOf), plan.GroupBy, Work);
    }

    private List<TrialResult> RunTrials(TrialDesign design, int[] sources, Refitter refitter)
    {
        var directions = new DiscriminantAgreement();
        var trials = new TrialRunner(setting, refitter, design, sources, log).Run(directions.Add);
        agreement = directions.Mean(refitter.SquaredLength);
        return trials;
    }

    private Validation OfClasses()
    {
        if (setting.Outcome is not null)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"It predicts the number '{setting.Outcome}', and so has no accuracy. Use Measure-SpectrumClassifier."
            );
        }

        WarnOfUnscored();

        // The lazy members may be read long after the command, and its cancellation, have ended.
        var later = new WorkContext { Threads = Work.Threads };
        var (columns, trials) = (setting.Columns, results);
        return new Scorecard(results, setting.Classes, positiveClass).Figures(plan.Retrains, Work) with
        {
            Scheme = plan.Describe(),
            Model = model,
            Warnings = log.Messages,
            DiscriminantAgreement = agreement,
            Verdicts = model is SpectrumLibrary library ? VerdictTally.Of(library, results) : null,
            LazyPredictions = new(() => [.. trials.SelectMany(result => result.HeldOut())]),
            LazySelectionFrequency = new(() =>
                columns.Frequencies(later.Map("Ranking features", trials.Count, index => trials[index].Leading()))
            ),
        };
    }

    private void WarnOfUnscored()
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
