using MsTools.Core.Learning;

namespace MsTools.Commands;

/// <summary>Lists the features of a model with their m/z and their importance, the most important first.</summary>
/// <remarks>
/// <para>The Score is on the model's own scale: a share of 1 for New-SpectrumModel, permutation importance for a
/// forest, Lilien's significance for Q5, the size of the standardized weight for logistic regression and the SVM, and
/// the fall in Gini impurity for a tree. Nearest neighbours and libraries have none.</para>
/// <para>One model's ranking can be luck. The SelectionFrequency of Measure-SpectrumClassifier shows which features
/// hold up across splits.</para>
/// </remarks>
/// <example>
/// <code>Get-FeatureImportance -Model $model -Top 10</code>
/// <para>Shows the ten features that matter most.</para>
/// </example>
/// <example>
/// <code>$spectra | New-SpectrumDiscriminant | Get-FeatureImportance | Export-Csv ./significance.csv</code>
/// <para>Saves Q5's significance for every m/z.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "FeatureImportance"), OutputType(typeof(FeatureImportance))]
public sealed class GetFeatureImportanceCommand : MsToolsCommand
{
    /// <summary>The trained model, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true), ModelOrPath]
    public SpectrumModel Model { get; set; } = null!;

    /// <summary>How many features to list. The default is all of them.</summary>
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = int.MaxValue;

    protected override void Process() =>
        ForItem(Model, () => WriteObject(Importances.Of(Model).Take(Top), enumerateCollection: true));
}
