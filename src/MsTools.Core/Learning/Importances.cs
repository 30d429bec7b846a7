namespace MsTools.Core.Learning;

/// <summary>Ranks a model's features.</summary>
public static class Importances
{
    /// <summary>How many of its best features count as the ones that a model rests on.</summary>
    public const int LeadingCount = 20;

    /// <summary>Every feature of the model, the most important first.</summary>
    public static IEnumerable<FeatureImportance> Of(SpectrumModel model)
    {
        var scores = Learner.Of(model).Importance(model)
            ?? throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"A model from '{model.Command}' has no importance for its features. "
                    + "Use a forest or a discriminant, or Find-SpectrumBiomarker."
            );
        return model
            .Columns.Select((column, index) => new FeatureImportance(column, scores[index]))
            .OrderByDescending(feature => feature.Score);
    }

    /// <summary>The indexes of the best few scores above zero, the best first.</summary>
    public static int[] Leading(IReadOnlyList<double> scores)
    {
        var best = new PriorityQueue<int, (double, int)>();
        var bar = 0.0;
        for (var index = 0; index < scores.Count; index++)
        {
            if (scores[index] > bar)
            {
                best.Enqueue(index, (scores[index], -index));
                if (best.Count > LeadingCount)
                {
                    bar = scores[best.Dequeue()];
                }
            }
        }

        return [.. best.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];
    }
}
