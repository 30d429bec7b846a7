using System.Numerics.Tensors;

namespace MsTools.Core.Validating;

/// <summary>The unit vector by which one split's model tells a class from the rest.</summary>
/// <param name="Weights">In terms that all splits share.</param>
/// <param name="SquaredLength">
/// Below 1 if part of the vector could not be put in those terms, and 0 if there is no vector.
/// </param>
internal sealed record ClassDirection(int Label, double[] Weights, double SquaredLength)
{
    /// <summary>The directions of a split's model, if it has any, on the columns of the measured model.</summary>
    public static IEnumerable<ClassDirection> Of(SpectrumModel model, TrialSetting setting)
    {
        int[]? places = null;
        foreach (var (label, direction) in model.Classes.Zip(setting.Learner.ClassDirections(model)))
        {
            places ??= [.. model.Columns.Select(setting.Columns.IndexOf)];
            var weights = UnitVectorAt(places, direction, setting.Model.Columns.Count);
            yield return new(setting.Classes.IndexOf(label), weights, TensorPrimitives.SumOfSquares<double>(weights));
        }
    }

    private static double[] UnitVectorAt(int[] places, double[] direction, int columnCount)
    {
        var length = TensorPrimitives.Norm<double>(direction);
        var weights = new double[columnCount];
        for (var column = 0; column < places.Length && length > 0; column++)
        {
            // The weight of a column that the measured model lacks is lost, and so counts as disagreement.
            if (places[column] >= 0)
            {
                weights[places[column]] += direction[column] / length;
            }
        }

        return weights;
    }
}
