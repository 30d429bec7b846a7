using MsTools.Core.Sampling;

namespace MsTools.Core.Validating;

/// <summary>One split to train and test on.</summary>
/// <param name="Number">Its place within its repeat. Both count from 1.</param>
/// <param name="Labels">For each row of the set, the class that counts as right.</param>
/// <param name="TaughtLabels">For each row of the set, the class that training is told.</param>
internal sealed record Trial(int Number, int Repeat, Split Split, int[] Labels, int[] TaughtLabels);

/// <summary>What the figures need of one prediction. Classes are indexes into those of the whole validation.</summary>
/// <param name="Best">The leading class, or -1 if there is none.</param>
/// <param name="Given">The class that the model gave, or -1 if it gave none.</param>
/// <param name="Scores">One for each class, or none if the spectrum was not scored.</param>
internal readonly record struct Answer(int Known, int Best, int Given, double Score, double[] Scores)
{
    public static Answer Of(Prediction prediction, ValueList<string> classes) =>
        new(
            classes.IndexOf(prediction.Class!),
            prediction.BestClass is null ? -1 : classes.IndexOf(prediction.BestClass),
            prediction.PredictedClass is null ? -1 : classes.IndexOf(prediction.PredictedClass),
            prediction.Score,
            prediction.Scores.Count == 0 ? [] : ScoresOf(prediction.Scores.ToDictionary(), classes)
        );

    /// <summary>
    /// The class that another threshold would have given, or for null the one that was given. -1 for none.
    /// </summary>
    public int GivenAt(double? level) =>
        level switch
        {
            null => Given,
            _ => Learning.Scores.Reaches(Score, level.Value) ? Best : -1,
        };

    // A copy of the scores is looked up, since theirs ignore case and a class that the model lacks may differ from
    // another only in that.
    private static double[] ScoresOf(Dictionary<string, double> scores, ValueList<string> classes) =>
        [.. classes.Select(label => scores.GetValueOrDefault(label))];
}

/// <summary>What one split gave.</summary>
/// <param name="Threshold">The score that its answers needed.</param>
/// <param name="Predictions">Makes the full form of the answers, in their order.</param>
/// <param name="Leading">Finds the features that the split's model rests on.</param>
internal sealed record TrialResult(
    Answer[] Answers,
    double Threshold,
    Func<IEnumerable<Prediction>> Predictions,
    Func<FeatureColumn[]> Leading
)
{
    public int Number { get; init; } = 1;

    public int Repeat { get; init; } = 1;

    /// <summary>The direction towards each class that it was trained on, if its kind of model has such.</summary>
    public ClassDirection[] Directions { get; init; } = [];

    public static TrialResult Of(
        Prediction[] predictions,
        TrialSetting setting,
        SpectrumModel model,
        FeatureColumn[] leading
    ) =>
        new(
            Array.ConvertAll(predictions, prediction => Answer.Of(prediction, setting.Classes)),
            setting.Threshold ?? model.Threshold,
            () => predictions,
            () => leading
        );
}
