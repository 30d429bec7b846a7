using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>
/// The nearest training rows vote, by Euclidean distance. Rows as near as the last of them vote too, so their order
/// never matters.
/// </summary>
[Step("NearestNeighbor", "New-SpectrumClassifier -Algorithm NearestNeighbor")]
public sealed record NearestNeighborLearner(int Neighbor = NearestNeighborLearner.DefaultNeighbors)
    : TableLearner<NearestNeighborModel>
{
    public const int DefaultNeighbors = 5;

    public int Neighbor { get; } = Require.InRange(Neighbor, 1, int.MaxValue);

    protected override NearestNeighborModel Fit(TrainingSet set, WorkContext work) =>
        new() { Rows = [.. set.Table.Rows.Select(row => row.Values)], Labels = [.. set.Labels] };

    protected override RowScorer Scorer(NearestNeighborModel model) =>
        values =>
        {
            var distances = new double[model.Rows.Count];
            for (var row = 0; row < distances.Length; row++)
            {
                distances[row] = TensorPrimitives.Distance(model.Rows[row].AsSpan(), values);
            }

            var nearest = distances.Min();
            var reach = distances.Order().ElementAt(Math.Min(Neighbor, distances.Length) - 1);
            var votes = new double[model.Classes.Count];
            for (var row = 0; row < distances.Length; row++)
            {
                // Weights are relative to the nearest row's, so an identical row needs no division by zero.
                if (distances[row] == nearest)
                {
                    votes[model.Labels[row]]++;
                }
                else if (distances[row] <= reach)
                {
                    votes[model.Labels[row]] += nearest / distances[row];
                }
            }

            TensorPrimitives.Divide(votes, votes.Sum(), votes);
            return Scores.Highest(model.Classes, votes);
        };

    protected override void CheckParts(NearestNeighborModel model) =>
        ModelFile.Require(
            model.Rows.Count > 0
                && model.Rows.Count == model.Labels.Count
                && model.Rows.All(row => row.Holds(model.Columns.Count))
                && model.Labels.All(label => label >= 0 && label < model.Classes.Count),
            "training rows"
        );
}
