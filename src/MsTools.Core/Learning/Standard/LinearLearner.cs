using System.Numerics.Tensors;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// What the linear baselines share. Only their training needs Microsoft.ML; the model is a table of weights.
/// </summary>
public abstract record LinearLearner : TableLearner<LinearModel>
{
    public const double DefaultPenalty = 1;
    public const double LeastPenalty = 1e-4;
    public const double MostPenalty = 1e6;

    protected sealed override RowScorer Scorer(LinearModel model) =>
        values =>
        {
            var scores = new double[model.Classes.Count];
            for (var label = 0; label < scores.Length; label++)
            {
                scores[label] = TensorPrimitives.Dot(model.Weights[label].AsSpan(), values) + model.Intercepts[label];
            }

            var top = scores.Max();
            scores = Array.ConvertAll(scores, sum => Math.Exp(sum - top));
            TensorPrimitives.Divide(scores, scores.Sum(), scores);
            return Scores.Highest(model.Classes, scores);
        };

    protected sealed override void CheckParts(LinearModel model) =>
        ModelFile.Require(
            model.Weights.Count == model.Classes.Count
                && model.Intercepts.Holds(model.Classes.Count)
                && model.Weights.Append(model.Scales).All(row => row.Holds(model.Columns.Count)),
            "weights"
        );

    /// <summary>How far one standard deviation of a column moves two classes' sums apart, at most.</summary>
    protected sealed override IReadOnlyList<double> ImportanceOf(LinearModel model) =>
        [
            .. model.Scales.Select(
                (scale, column) =>
                    scale * (model.Weights.Max(row => row[column]) - model.Weights.Min(row => row[column]))
            ),
        ];
}
