using MsTools.Core.Features;
using MsTools.Core.Validating;

namespace MsTools.Commands;

/// <summary>Validates several models on the same splits, and says what picking the best of them is worth.</summary>
/// <remarks>
/// <para>The best of many figures is partly luck. ChosenAccuracy is free of that luck: it is what to expect on new
/// samples from the model that wins here, and the figure to report. Differences says how far each model lies behind the
/// best. Where its interval holds 0, these samples cannot tell the two apart.</para>
/// <para>The parameters are those of Measure-SpectrumClassifier, and Validations holds its result for each model.
/// Without a scheme, models that were trained on these spectra get 5 folds, and others are scored as they are.</para>
/// </remarks>
/// <example>
/// <code>$q5 = $spectra | ConvertTo-TransformedSpectrum | New-SpectrumDiscriminant
/// $comparison = $spectra | Compare-SpectrumClassifier -Model $q5, $model -Fold 3
/// $comparison
/// $comparison | Export-SpectrumPlot ./roc.svg</code>
/// <para>Compares two models, and draws their ROC curves in one figure.</para>
/// </example>
[Cmdlet(VerbsData.Compare, "SpectrumClassifier"), OutputType(typeof(ClassifierComparison))]
public sealed class CompareSpectrumClassifierCommand : ValidationCommand
{
    /// <summary>Two or more models, or the paths of saved ones.</summary>
    [Parameter(Mandatory = true, Position = 0), ModelOrPath]
    public SpectrumModel[] Model { get; set; } = [];

    protected override void Begin()
    {
        if (Model.Length < 2)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-Model has only one model. Give two or more, or use Measure-SpectrumClassifier."
            );
        }

        base.Begin();
    }

    protected override void Complete(IReadOnlyList<Spectrum> spectra) =>
        WriteResult(
            ModelComparer.Compare(
                Model,
                [.. spectra.Select(Specimen.Of)],
                Plan,
                (model, plan, work) => Validator.Measure(model, spectra, plan, work),
                Work
            )
        );

    protected override void Complete(FeatureTable table) =>
        WriteResult(
            ModelComparer.Compare(
                Model,
                [.. table.Rows.Select(Specimen.Of)],
                Plan,
                (model, plan, work) => Validator.Measure(model, table, plan, work),
                Work
            )
        );
}
