using MsTools.Core.Learning;

namespace MsTools.Commands;

/// <summary>Trains Q5: principal components, then a linear discriminant, for any number of classes.</summary>
/// <remarks>
/// <para>Q5 (Lilien, Farid and Donald 2003) uses every point of the spectra, needs no peaks, and has an exact solution.
/// A spectrum gets the class whose mean is nearest on the discriminant axes.</para>
/// <para>The Score of a prediction is Lilien's probability: 1 at that mean, and 0.5 at half the distance from it to the
/// nearest other mean. It measures closeness, so the Scores of the classes do not sum to one, and a spectrum that is
/// unlike every class stays unclassified. Get-FeatureImportance gives the significance of each m/z.</para>
/// </remarks>
/// <example>
/// <code>$q5 = $spectra | ConvertTo-TransformedSpectrum | ConvertTo-NormalizedSpectrum | New-SpectrumDiscriminant
/// Import-Spectrum ./today | Invoke-SpectrumClassifier -Model $q5</code>
/// <para>Trains on whole spectra after a square root and normalization, and classifies new ones.</para>
/// </example>
/// <example>
/// <code>$spectra | New-SpectrumDiscriminant -Threshold 0.63 | Get-FeatureImportance -Top 5</code>
/// <para>Shows the five masses that do most to tell the classes apart.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "SpectrumDiscriminant"), OutputType(typeof(DiscriminantModel))]
public sealed class NewSpectrumDiscriminantCommand : LearnerCommand
{
    /// <summary>
    /// The probability below which a spectrum stays unclassified. The default is 0.5; with 0 the nearest class always
    /// wins.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double Threshold { get; set; } = DiscriminantLearner.DefaultThreshold;

    /// <summary>
    /// The most principal components to keep. The default, and the limit, is the paper's: the number of spectra less 3,
    /// or less the number of classes if that is larger. Fewer often do better on a table with about as many columns as
    /// rows.
    /// </summary>
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int? Component { get; set; }

    protected override TableLearner CreateLearner() => new DiscriminantLearner(Threshold, Component);
}
