using MsTools.Core.Numerics;
using MsTools.Core.Validating;

namespace MsTools.Commands;

/// <summary>A cmdlet that validates models, with the parameters that say how the spectra are split.</summary>
public abstract class ValidationCommand : TableOrSpectraCommand
{
    /// <summary>Cross-validates with this many folds, such as 5 or 10.</summary>
    [Parameter, ValidateRange(2, int.MaxValue)]
    public int? Fold { get; set; }

    /// <summary>How often to draw the folds anew. The default is once.</summary>
    [Parameter, ValidateRange(1, ValidationPlan.MostRounds)]
    public int? Repeat { get; set; }

    /// <summary>Holds out each sample, or each group of -GroupBy, in turn.</summary>
    [Parameter]
    public SwitchParameter LeaveOneOut { get; set; }

    /// <summary>Draws this many random splits into training and test samples.</summary>
    [Parameter, ValidateRange(1, ValidationPlan.MostRounds)]
    public int? Split { get; set; }

    /// <summary>The share of each class's samples that a random split trains on. The default is 0.75.</summary>
    [Parameter]
    public double? TrainFraction { get; set; }

    /// <summary>
    /// A name in the Metadata, such as Date or plate. Spectra with the same value stay on one side of each split.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? GroupBy { get; set; }

    /// <summary>
    /// The score, from 0 to 1, below which a spectrum stays unclassified. The default is the Threshold of each split's
    /// model.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double? Threshold { get; set; }

    /// <summary>
    /// The class that counts as a finding, for Auc, Roc and ByThreshold. Of two classes, the default is the later in
    /// ordinal order, unless that is named like a control. Of more, the default is the mean over all.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? PositiveClass { get; set; }

    /// <summary>
    /// Shuffles the labels among the samples, anew for each repeat or random split. The accuracy must fall to chance.
    /// </summary>
    [Parameter]
    public SwitchParameter ShuffleLabel { get; set; }

    /// <summary>
    /// The share of each split's training samples that get a wrong label, such as Lilien's 0.05. Test labels stay
    /// right.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double LabelNoise { get; set; }

    /// <summary>Decides the splits and the shuffles. The default is 1. The learner keeps its own seed.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    protected ValidationPlan Plan { get; private set; } = new();

    protected override void Begin()
    {
        Plan = new()
        {
            Fold = Fold,
            Repeat = Repeat,
            LeaveOneOut = LeaveOneOut,
            Split = Split,
            TrainFraction = TrainFraction,
            GroupBy = GroupBy,
            Threshold = Threshold,
            PositiveClass = PositiveClass,
            ShuffleLabel = ShuffleLabel,
            LabelNoise = LabelNoise,
            Seed = Seed,
        };
        Plan.Check();
    }
}
