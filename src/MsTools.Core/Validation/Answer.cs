using System.Runtime.CompilerServices;

namespace MsTools.Core.Validating;

/// <summary>What the figures need of one prediction. Classes are indexes into those of the whole validation.</summary>
/// <param name="Best">The leading class, or -1 if there is none.</param>
/// <param name="Given">The class that the model gave, or -1 if it gave none.</param>
/// <param name="Labels">The classes that have a score. A large library scores only a few; the rest count as 0.</param>
/// <param name="Scores">One for each of the labels. There are none if the spectrum was not scored.</param>
internal readonly record struct Answer(
    int Known,
    int Best,
    int Given,
    double Score,
    int[] Labels,
    ArraySegment<double> Scores
)
{
    /// <summary>Whether a library withholds its best class at any threshold but 0.</summary>
    public bool IsDoubted { get; init; }

    public bool IsScored => Scores.Count > 0;

    public static Answer Of(Prediction prediction, TrialSetting setting) =>
        new(
            setting.LabelOf(prediction.Class),
            setting.LabelOf(prediction.BestClass),
            setting.LabelOf(prediction.PredictedClass),
            prediction.Score,
            [.. prediction.Scores.Keys.Select(setting.LabelOf)],
            prediction.Scores.Values.ToArray()
        )
        {
            IsDoubted = prediction is LibraryPrediction { IsDoubted: true },
        };

    /// <summary>
    /// The class that another threshold would have given, or for null the one that was given. -1 for none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GivenAt(double? level) =>
        level switch
        {
            null => Given,
            > 0 when IsDoubted => -1,
            _ => Learning.Scores.Reaches(Score, level.Value) ? Best : -1,
        };
}
