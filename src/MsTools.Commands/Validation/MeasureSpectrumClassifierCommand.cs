using MsTools.Core.Validating;

namespace MsTools.Commands;

/// <summary>Measures how well a model classifies spectra that it was not trained on.</summary>
/// <remarks>
/// <para>Without a scheme it scores the model on the given labelled spectra, and warns if it was trained on any of
/// them. With -Fold, -LeaveOneOut or -Split it uses only the model's recipe and settings, and trains all of it anew on
/// each split. Give it raw spectra: then no step can have seen the spectra that it is tested on.</para>
/// <para>Splits are stratified by class, and keep the replicates of a Sample, and identical spectra, on one side. Steps
/// that see one spectrum at a time run only once, up to the first step that needs the whole set.</para>
/// <para>Accuracy counts an unclassified spectrum as wrong. AccuracyInterval and its like say how sure the figures are;
/// they count samples, not replicates. The result also holds the ConfusionMatrix, the figures ByClass, ByThreshold and
/// BySplit, the Roc curve, all Predictions, the SelectionFrequency of the features, and its Warnings.</para>
/// <para>For a model of a number it gives Rmse, MeanAbsoluteError, RSquared and the Predictions instead.</para>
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
[Cmdlet(VerbsDiagnostic.Measure, "SpectrumClassifier"), OutputType(typeof(Validation), typeof(QuantityValidation))]
public sealed class MeasureSpectrumClassifierCommand : ValidationCommand
{
    /// <summary>
    /// The model to score, or whose recipe and learner to train anew. The path of a saved one will do.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0), ModelOrPath]
    public SpectrumModel Model { get; set; } = null!;

    protected override void Complete(IReadOnlyList<Spectrum> spectra) =>
        WriteResult(Validator.Run(Model, spectra, Plan, Work).Result());

    protected override void Complete(FeatureTable table) =>
        WriteResult(Validator.Run(Model, table, Plan, Work).Result());
}
