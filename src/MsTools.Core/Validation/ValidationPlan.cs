using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Validating;

/// <summary>How to measure a model. The members are the parameters of Measure-SpectrumClassifier.</summary>
public sealed record ValidationPlan
{
    public const double DefaultTrainFraction = 0.75;
    public const int MostRounds = 100_000;

    public int? Fold { get; init; }

    public int? Repeat { get; init; }

    public bool LeaveOneOut { get; init; }

    public int? Split { get; init; }

    public double? TrainFraction { get; init; }

    public string? GroupBy { get; init; }

    public double? Threshold { get; init; }

    public string? PositiveClass { get; init; }

    public bool ShuffleLabel { get; init; }

    public double LabelNoise { get; init; }

    public int Seed { get; init; } = SeededRandom.DefaultSeed;

    /// <summary>False if the model is only to be scored as it is.</summary>
    public bool Retrains => Fold is not null || LeaveOneOut || SplitsAtRandom;

    /// <summary>
    /// Set where several models must meet the same splits, whatever each merges: whether any of them does.
    /// </summary>
    internal bool? KeepsSamplesWhole { get; init; }

    internal bool SplitsAtRandom => Split is not null || TrainFraction is not null;

    /// <summary>How often the set is divided anew, and its labels shuffled anew.</summary>
    internal int Rounds => Repeat ?? Split ?? 1;

    /// <summary>Refuses values that are out of range or do not go together.</summary>
    public void Check()
    {
        Require.InRange(Repeat, 1, MostRounds);
        Require.InRange(Split, 1, MostRounds);
        Require.InRange(Threshold, 0, 1);
        Require.InRange(LabelNoise, 0, 1);
        Refuse(
            TrainFraction is not (null or (> 0 and < 1)),
            "-TrainFraction must lie between 0 and 1. Give 0.75 to train on 75%."
        );
        Refuse(
            (Fold is not null && LeaveOneOut) || ((Fold is not null || LeaveOneOut) && SplitsAtRandom),
            "-Fold, -LeaveOneOut, and -Split with -TrainFraction are three ways to split the spectra. Give one of them."
        );
        Refuse(
            Repeat is not null && Fold is null,
            "-Repeat repeats the folds, so it needs -Fold. For random splits, give their number to -Split."
        );
        Refuse(
            !Retrains && (GroupBy is not null || ShuffleLabel || LabelNoise > 0),
            "-GroupBy, -ShuffleLabel and -LabelNoise change how the model is trained anew. "
                + "Add -Fold, -LeaveOneOut or -Split."
        );
    }

    public string Describe()
    {
        var share = DisplayText.Percent(TrainFraction ?? DefaultTrainFraction);
        string?[] parts =
        [
            Fold is not null ? $"{Fold} folds by {GroupBy ?? "sample"}" : null,
            LeaveOneOut ? $"leave one {GroupBy ?? "sample"} out" : null,
            SplitsAtRandom
                ? $"{Rounds} random split{(Rounds == 1 ? "" : "s")} by {GroupBy ?? "sample"}, {share} to train"
                : null,
            Retrains ? null : "the trained model on the given spectra",
            Repeat > 1 ? $"{Repeat} repeats" : null,
            ShuffleLabel ? "labels shuffled" : null,
            LabelNoise > 0 ? $"{DisplayText.Percent(LabelNoise)} of the training labels made wrong" : null,
            Retrains && Seed != SeededRandom.DefaultSeed ? $"seed {Seed}" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private static void Refuse(bool condition, string message)
    {
        if (condition)
        {
            throw new MsToolsException(ErrorKind.InvalidArgument, message);
        }
    }
}
