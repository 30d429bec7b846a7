using System.Runtime.CompilerServices;
using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Learning;

/// <summary>Applies a model: runs what is left of its recipe, checks the mass range, and scores.</summary>
/// <remarks>A threshold of null means the model's own.</remarks>
public sealed class Predictor
{
    private const string Owner = "the model";

    // Calibration alone moves the ends by about 0.1% of their mass. A spectrum falls short only well beyond that.
    private const double SlackOfMass = 0.005;
    private const double SlackOfSpan = 0.01;

    private static readonly ConditionalWeakTable<SpectrumModel, Predictor> Prepared = [];

    private readonly SpectrumModel model;
    private readonly ValueList<RecipeStep> steps;
    private readonly Lazy<Func<Spectrum, Prediction>> scorer;
    private readonly Lazy<RowScorer> rowScorer;

    private Predictor(SpectrumModel model)
    {
        this.model = model;
        steps = RecipeMatch.SpectrumSteps(model.Recipe);
        scorer = new(() => Learner.Of(model).SpectrumScorer(model));
        rowScorer = new(() => Learner.Of(model).RowScorer(model));
    }

    /// <summary>
    /// False if the recipe merges replicates, so that all spectra must be seen before any is answered.
    /// </summary>
    public bool CanStream => RecipeRunner.CanStream(steps);

    public static Predictor Of(SpectrumModel model) => Prepared.GetValue(model, key => new(key));

    /// <summary>Refuses a spectrum that has had other steps than the first ones of the model's recipe.</summary>
    public void RequireUsable(Spectrum spectrum)
    {
        if (!model.TakesSpectra)
        {
            throw new MsToolsException(
                ErrorKind.RecipeMismatch,
                "The model was trained on an imported table, which does not say how to process a spectrum. "
                    + "Give it a table with the same columns."
            );
        }

        if (!SkipsRecipe(spectrum))
        {
            RecipeMatch.RequireStartOf(model.Recipe, spectrum.Recipe, Owner);
        }
    }

    /// <summary>Classifies one spectrum, if <see cref="CanStream"/>.</summary>
    public Prediction Predict(Spectrum spectrum, double? threshold = null)
    {
        return Predict(Process(spectrum), threshold);
    }

    /// <summary>Runs the steps that one spectrum has not had yet, if <see cref="CanStream"/>.</summary>
    public StepOutcome Process(Spectrum spectrum)
    {
        RequireUsable(spectrum);
        return SkipsRecipe(spectrum)
            ? new(spectrum)
            : RecipeRunner.Apply(steps.AsSpan()[spectrum.Recipe.Steps.Count..], spectrum);
    }

    /// <summary>Runs them on a set, which gives one outcome a sample if the recipe merges replicates.</summary>
    public StepOutcome[] Process(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        var skips = spectra.ToLookup(SkipsRecipe);
        return
        [
            .. RecipeRunner.Complete(
                model.Recipe,
                Owner,
                skips[false],
                (one, fault) => throw fault.About(one.Name),
                work
            ),
            .. skips[true].Select(spectrum => new StepOutcome(spectrum)),
        ];
    }

    /// <summary>Classifies each spectrum, or each sample if the recipe merges replicates.</summary>
    public Prediction[] Predict(IReadOnlyList<Spectrum> spectra, WorkContext work, double? threshold = null)
    {
        foreach (var spectrum in spectra)
        {
            RequireUsable(spectrum);
        }

        if (CanStream)
        {
            return work.For(steps).Map("Classifying", spectra.Count, index => Predict(spectra[index], threshold));
        }

        var outcomes = Process(spectra, work with { HidesClasses = true });
        return work.Map("Classifying", outcomes.Length, index => Predict(outcomes[index], threshold));
    }

    /// <summary>Classifies what became of a spectrum that went through all of the model's steps.</summary>
    public Prediction Predict(StepOutcome outcome, double? threshold = null)
    {
        var spectrum = outcome.Spectrum;
        var reason = outcome.Reason ?? Shortfall(spectrum) ?? RawView.NotedFault(spectrum);
        var answer = reason is null ? Finish(Score(spectrum), Specimen.Of(spectrum), threshold) : null;

        // Looking at the raw points again costs as much as the recipe, so only a doubtful answer is checked.
        var isDoubtful = answer is { IsUnusual: true } or { Reason: not null, NeedsRepeat: false };
        return answer is null || (isDoubtful && RawView.IsBlank(spectrum))
            ? Finish(Unscored(reason ?? RawView.NoSignal) with { NeedsRepeat = true }, Specimen.Of(spectrum), threshold)
            : answer;
    }

    /// <summary>
    /// Classifies the rows of a table, after those of the model's table steps that it has not had. Its columns are
    /// matched to the model's by name or by mass.
    /// </summary>
    public Prediction[] Predict(FeatureTable table, WorkContext work, double? threshold = null)
    {
        var score = rowScorer.Value;
        var map = new RowMap(StepsLeftFor(table), table.Columns, Owner);
        var places = RowMap.Places(model.Columns, map.Columns, Owner);
        Prediction ScoreRow(FeatureRow row)
        {
            try
            {
                var values = map.Apply(row.Values);
                return score(places is null ? values.AsSpan() : RowMap.Pick(values, places));
            }
            catch (MsToolsException fault)
            {
                return Unscored(fault.Message);
            }
        }

        return work.Map("Classifying", table.Rows.Count, index =>
            Finish(ScoreRow(table.Rows[index]), Specimen.Of(table.Rows[index]), threshold)
        );
    }

    private bool SkipsRecipe(Spectrum spectrum) => Learner.Of(model).SkipsRecipe(model, spectrum);

    private Prediction Score(Spectrum spectrum)
    {
        try
        {
            return scorer.Value(spectrum);
        }
        catch (MsToolsException fault)
        {
            return Unscored(fault.Message);
        }
    }

    private Prediction Unscored(string reason) => Learner.Of(model).Unscored(reason);

    private Prediction Finish(Prediction scored, Specimen specimen, double? threshold)
    {
        var answer = double.IsNaN(scored.Score)
            ? Unscored("Its values are too large to compute with.")
            : Learner.Of(model).Decide(model, scored, threshold);
        return Named(
            answer is QuantityPrediction quantity
                ? quantity with
                {
                    Value = Outcomes.ValueOf(specimen, quantity.Outcome),
                }
                : answer,
            specimen
        );
    }

    /// <summary>Says whose prediction it is.</summary>
    internal static Prediction Named(Prediction prediction, Specimen specimen) =>
        prediction with
        {
            Name = specimen.Name,
            Class = specimen.Class,
            Sample = specimen.Sample,
            SampleParent = specimen.SampleParent,
            Path = specimen.Path,
            Metadata = specimen.Metadata,
        };

    private string? Shortfall(Spectrum spectrum)
    {
        if (!spectrum.Intensity.AsSpan().ContainsAnyExcept(0.0))
        {
            return "It holds no signal: it has no points, or they are all zero after the model's steps. Shoot the "
                + "spot again.";
        }

        if (model.MassRange is not { } needed || FeatureTables.CoveredRange(spectrum) is not { } covered)
        {
            return null;
        }

        double Slack(double end) =>
            Math.Max(SlackOfMass * Math.Abs(end), SlackOfSpan * (needed.Maximum - needed.Minimum));
        var startsLate = covered.Minimum > needed.Minimum + Slack(needed.Minimum);
        var endsEarly = covered.Maximum < needed.Maximum - Slack(needed.Maximum);
        return startsLate || endsEarly
            ? $"It covers m/z {covered}, which falls short of the model's range, {needed}."
            : null;
    }

    private IEnumerable<RecipeStep> StepsLeftFor(FeatureTable table)
    {
        // A model of an exported table cannot know which steps made that, and must trust that this one had the same.
        if (table.IsFromSpectra && model.Recipe.Steps.Count == 0 && !model.TakesSpectra)
        {
            return [];
        }

        if (
            table.IsFromSpectra
            && model.TakesSpectra
            && RecipeMatch.Difference(
                RecipeMatch.BeforeTableSteps(table.Recipe),
                RecipeMatch.BeforeTableSteps(model.Recipe),
                Owner
            )
                is { } difference
        )
        {
            throw new MsToolsException(
                ErrorKind.RecipeMismatch,
                "The table was made by another recipe. "
                    + $"{difference} Give the model raw spectra, or make the table with Group-PeakClass -Reference."
            );
        }

        return TableSteps.Remaining(model.Recipe, table, Owner);
    }
}
