using MsTools.Core.Numerics;
using MsTools.Core.Validating;

namespace MsTools.Commands;

/// <summary>Measures how well a model classifies spectra that it was not trained on.</summary>
/// <remarks>
/// <para>Without a scheme it scores the model on the given labelled spectra, and warns if it was trained on any of
/// them. With -Fold, -LeaveOneOut or -Split it uses only the model's recipe and settings, and trains all of it anew on
/// each split. Give it raw spectra: then no step can have seen the spectra that it is tested on.</para>
/// <para>Splits are stratified by class, and keep the replicates of a Sample, and identical spectra, on one side. Steps
/// that see one spectrum at a time run only once, up to the first step that needs the whole set.</para>
/// <para>Accuracy counts an unclassified spectrum as wrong. The result also holds the ConfusionMatrix, the figures
/// ByClass, ByThreshold and BySplit, the Roc curve, all Predictions, the SelectionFrequency of the features, and its
/// Warnings.</para>
/// </remarks>
/// <example>
/// <code>$q5 = $spectra | ConvertTo-TransformedSpectrum | New-SpectrumDiscriminant
/// $result = $spectra | Measure-SpectrumClassifier -Model $q5 -Fold 3
/// $result.ConfusionMatrix</code>
/// <para>Cross-validates a recipe and its learner, and shows which classes are confused.</para>
/// </example>
/// <example>
/// <code>$q5 = $spectra | New-SpectrumDiscriminant
/// $spectra | Measure-SpectrumClassifier -Model $q5 -Split 100 -TrainFraction 0.75 -ShuffleLabel -Threshold 0</code>
/// <para>The null control: with shuffled labels the accuracy must fall to chance.</para>
/// </example>
/// <example>
/// <code>$spectra | Measure-SpectrumClassifier -Model $model</code>
/// <para>Scores a trained model as it is. Here it warns that these are its training spectra.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "SpectrumClassifier"), OutputType(typeof(Validation))]
public sealed class MeasureSpectrumClassifierCommand : TableOrSpectraCommand
{
    private ValidationPlan plan = null!;

    /// <summary>
    /// The model to score, or whose recipe and learner to train anew. The path of a saved one will do.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0), ModelOrPath]
    public SpectrumModel Model { get; set; } = null!;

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

    protected override void Begin()
    {
        plan = new()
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
        plan.Check();
    }

    protected override void Complete(IReadOnlyList<Spectrum> spectra) =>
        WriteResult(Validator.Measure(Model, spectra, plan, Work));

    protected override void Complete(FeatureTable table) => WriteResult(Validator.Measure(Model, table, plan, Work));
}
