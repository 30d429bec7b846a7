using System.Numerics.Tensors;
using MsTools.Core.Features;
using MsTools.Core.Learning;

namespace MsTools.Core.Validating;

/// <summary>What all splits of a validation share.</summary>
/// <param name="Model">Supplies the learner and the recipe. What it learnt is never used.</param>
/// <param name="Threshold">
/// Null leaves each split's model its own, since a library learns its threshold from its spectra.
/// </param>
/// <param name="GroupBy">The Metadata name by which the splits are made, if any.</param>
internal sealed record TrialSetting(SpectrumModel Model, ValueList<string> Classes, double? Threshold, string? GroupBy)
{
    private readonly Dictionary<string, int> labels = Classes.Index().ToDictionary(one => one.Item, one => one.Index);

    /// <summary>What each split trains.</summary>
    public Learner Learner { get; } = GroupBy is null ? Learner.Of(Model) : Learner.Of(Model).GroupedBy(GroupBy);

    /// <summary>Names the features of all splits alike.</summary>
    public ColumnMatcher Columns { get; } = new(Model.Columns, TableSteps.Selects(Model.Recipe));

    /// <summary>The index of a class, or -1 for none.</summary>
    public int LabelOf(string? name) => name is null || Outcome is not null ? -1 : labels[name];

    /// <summary>The Metadata name of the number that the model predicts. There are then no classes.</summary>
    public string? Outcome => Outcomes.Of(Model);

    /// <summary>The Metadata of a row in a split, with the outcome of its donor if they are shuffled.</summary>
    public NamedValues<string> MetadataIn(Trial trial, int row, Func<int, Specimen> specimenAt) =>
        trial.Donors is { } donors && Outcome is { } outcome
            ? specimenAt(row).Metadata.With(outcome, Outcomes.TextOf(specimenAt(donors[row]), outcome) ?? "")
            : specimenAt(row).Metadata;
}

/// <summary>
/// Trains a model anew on one side of a split, and tests it on the other. Several splits may run at once.
/// </summary>
internal abstract class Refitter(TrialSetting setting)
{
    protected TrialSetting Setting { get; } = setting;

    /// <summary>The steps that run in each split.</summary>
    public virtual IEnumerable<RecipeStep> Steps => [];

    public abstract TrialResult Run(Trial trial, WorkContext work);

    /// <summary>The squared length of a sum of this refitter's <see cref="ClassDirection.Weights"/>.</summary>
    public virtual double SquaredLength(double[] weights) => TensorPrimitives.SumOfSquares<double>(weights);

    protected SpectrumModel ForTrial(Trial trial, SpectrumModel model) =>
        trial.IsForRanking ? Setting.Learner.OnCommonScale(model) : model;

    protected TrialResult ResultOf(SpectrumModel model, Prediction[] predictions)
    {
        var leading = Setting.Learner.Importance(model) is { } scores ? Importances.Leading(scores) : [];
        return TrialResult.Of(
            predictions,
            Setting,
            model,
            Array.ConvertAll(leading, index => model.Columns[index])
        ) with
        {
            Directions = [.. ClassDirection.Of(model, Setting)],
        };
    }
}
