using System.ComponentModel;
using MsTools.Core.Discovery;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;
using MsTools.Core.Validating;

namespace MsTools.Reports.Workbench;

/// <summary>
/// One way to validate, with only the parameters that go with it. Like a step, it has a form and prints as its command.
/// </summary>
internal interface IScheme
{
    const string Command = "Measure-SpectrumClassifier -Model $model";

    ValidationPlan Plan();
}

[Step(nameof(Folds), IScheme.Command)]
internal sealed record Folds(
    [DefaultValue(5)] int Fold,
    int Repeat = 1,
    string? GroupBy = null,
    bool ShuffleLabel = false,
    int Seed = SeededRandom.DefaultSeed
) : IScheme
{
    public int Fold { get; } = Require.InRange(Fold, 2, int.MaxValue);

    public ValidationPlan Plan() =>
        new()
        {
            Fold = Fold,
            Repeat = Repeat,
            GroupBy = GroupBy,
            ShuffleLabel = ShuffleLabel,
            Seed = Seed,
        };
}

[Step(nameof(LeaveOneOut), $"{IScheme.Command} -LeaveOneOut")]
internal sealed record LeaveOneOut(string? GroupBy = null, bool ShuffleLabel = false) : IScheme
{
    public ValidationPlan Plan() =>
        new()
        {
            LeaveOneOut = true,
            GroupBy = GroupBy,
            ShuffleLabel = ShuffleLabel,
        };
}

[Step(nameof(RandomSplits), IScheme.Command)]
internal sealed record RandomSplits(
    [DefaultValue(20)] int Split,
    double TrainFraction = ValidationPlan.DefaultTrainFraction,
    string? GroupBy = null,
    bool ShuffleLabel = false,
    int Seed = SeededRandom.DefaultSeed
) : IScheme
{
    public ValidationPlan Plan() =>
        new()
        {
            Split = Split,
            TrainFraction = TrainFraction,
            GroupBy = GroupBy,
            ShuffleLabel = ShuffleLabel,
            Seed = Seed,
        };
}

[Step(nameof(Clustering), "Group-Spectrum")]
internal sealed record Clustering(
    DistanceMeasure Distance = DistanceMeasure.Cosine,
    ClusterMethod Method = Clusterer.UsualMethod,
    int? Count = null,
    int Seed = SeededRandom.DefaultSeed
)
{
    public int? Count { get; } = Require.InRange(Count, 1, int.MaxValue);

    public SpectrumClustering Cluster(ComparedSet set, WorkContext work) =>
        new Clusterer(Method, Count, Seed: Seed).Cluster(set, work);
}
