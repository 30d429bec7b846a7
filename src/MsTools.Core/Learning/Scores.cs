namespace MsTools.Core.Learning;

/// <summary>Turns a learner's scores into predictions.</summary>
public static class Scores
{
    // Scores that come from solving equations differ by rounding where they are equal in truth.
    private const double TieWidth = 1e-12;

    /// <summary>The class with the highest score leads. A tie leaves the spectrum unclassified.</summary>
    public static Prediction Highest(ValueList<string> classes, double[] scores) =>
        Leader(scores) is { } leader ? Led(classes, scores, leader) : Tied(classes, scores, scores.Max());

    /// <summary>The index of the highest score, or null if another equals it.</summary>
    public static int? Leader(ReadOnlySpan<double> scores)
    {
        var leader = 0;
        var runnerUp = double.NegativeInfinity;
        for (var i = 1; i < scores.Length; i++)
        {
            if (scores[i] > scores[leader])
            {
                runnerUp = scores[leader];
                leader = i;
            }
            else
            {
                runnerUp = Math.Max(runnerUp, scores[i]);
            }
        }

        return runnerUp < scores[leader] - TieWidth ? leader : null;
    }

    /// <summary>The learner names the leading class itself.</summary>
    public static Prediction Led(ValueList<string> classes, double[] scores, int leader) =>
        new()
        {
            BestClass = classes[leader],
            Score = scores[leader],
            Scores = new(classes, scores),
        };

    public static bool Reaches(double score, double threshold) => score >= threshold;

    /// <summary>Gives the leading class if its score reaches the threshold, and the reason if not.</summary>
    public static Prediction AtThreshold(this Prediction prediction, double threshold)
    {
        if (prediction.BestClass is null)
        {
            return prediction;
        }

        if (Reaches(prediction.Score, threshold))
        {
            return prediction with { PredictedClass = prediction.BestClass, Reason = null };
        }

        var reason =
            $"The best score, {DisplayText.Of(prediction.Score)} for '{prediction.BestClass}', "
            + $"is below the threshold {DisplayText.Of(threshold)}."
            + prediction.WhyBelow(threshold);
        return prediction with { PredictedClass = null, Reason = reason };
    }

    private static Prediction Tied(ValueList<string> classes, double[] scores, double top)
    {
        var tied = classes.Where((_, index) => scores[index] >= top - TieWidth);
        return new()
        {
            Score = top,
            Scores = new(classes, scores),
            Reason = $"The scores of {DisplayText.Some(tied)} are tied.",
        };
    }
}
