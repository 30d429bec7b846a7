using System.Numerics.Tensors;
using MsTools.Core.Learning;

namespace MsTools.Core.Validating;

/// <summary>What all splits of a validation share.</summary>
/// <param name="Model">Supplies the learner and the recipe. What it learnt is never used.</param>
/// <param name="Threshold">
/// Null leaves each split's model its own, since a library learns its threshold from its spectra.
/// </param>
internal sealed record TrialSetting(SpectrumModel Model, ValueList<string> Classes, double? Threshold)
{
    public Learner Learner => Learner.Of(Model);

    /// <summary>Names the features of all splits alike.</summary>
    public ColumnMatcher Columns { get; } = new(Model.Columns);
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
