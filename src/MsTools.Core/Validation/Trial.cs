using MsTools.Core.Sampling;

namespace MsTools.Core.Validating;

/// <summary>One split to train and test on.</summary>
/// <param name="Number">Its place within its repeat. Both count from 1.</param>
/// <param name="Labels">For each row of the set, the class that counts as right.</param>
/// <param name="TaughtLabels">For each row of the set, the class that training is told.</param>
internal sealed record Trial(int Number, int Repeat, Split Split, int[] Labels, int[] TaughtLabels)
{
    /// <summary>If the labels are shuffled: for each row, the row whose label or outcome it takes.</summary>
    public int[]? Donors { get; init; }

    /// <summary>
    /// The training rows less a few, so that every split has as many samples of each class. Null where that is not
    /// needed.
    /// </summary>
    public int[]? EvenTraining { get; init; }

    /// <summary>Whether its answers serve only the ROC curves, which pool those of all splits.</summary>
    public bool IsForRanking { get; init; }

    /// <summary>The same split for a model that has merged the rows, each of which one of these stands for.</summary>
    public Trial For(int[] sources)
    {
        int[] Among(int[] rows) =>
            [.. Enumerable.Range(0, sources.Length).Where(row => Array.BinarySearch(rows, sources[row]) >= 0)];
        return new(
            Number,
            Repeat,
            new(Among(Split.Train), Among(Split.Test)),
            Array.ConvertAll(sources, source => Labels[source]),
            Array.ConvertAll(sources, source => TaughtLabels[source])
        )
        {
            EvenTraining = EvenTraining is null ? null : Among(EvenTraining),
        };
    }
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

    /// <summary>Whom each answer is about.</summary>
    public Subject[] Subjects { get; init; } = [];

    /// <summary>The groups that were tested, if the split was by groups.</summary>
    public string? Group { get; init; }

    /// <summary>The answers after <see cref="Trial.EvenTraining"/>, by which the ROC curves rank.</summary>
    public Answer[]? Ranked { get; init; }

    /// <summary>The classes that its model was trained on, in ordinal order.</summary>
    public required ValueList<string> TaughtClasses { get; init; }

    /// <summary>The direction towards each class that it was trained on, if its kind of model has such.</summary>
    public ClassDirection[] Directions { get; init; } = [];

    public static TrialResult Of(
        Prediction[] predictions,
        TrialSetting setting,
        SpectrumModel model,
        FeatureColumn[] leading
    ) =>
        new(
            Array.ConvertAll(predictions, prediction => Answer.Of(prediction, setting)),
            setting.Threshold ?? model.Threshold,
            () => predictions,
            () => leading
        )
        {
            TaughtClasses = model.Classes,
        };

    public IEnumerable<HeldOutPrediction> HeldOut()
    {
        var taught = TaughtClasses.ToHashSet<string?>();
        return Predictions()
            .Select(one => new HeldOutPrediction(one, Number, Repeat) { IsStranger = !taught.Contains(one.Class) });
    }
}
