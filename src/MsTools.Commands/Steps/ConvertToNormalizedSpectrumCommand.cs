using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Brings the intensities of different spectra to one scale.</summary>
/// <remarks>
/// <para>Tic divides by the area under the spectrum, and Sum, Median and Maximum by those of its intensities. ZScore
/// gives each spectrum mean 0 and standard deviation 1, and MinMax the range 0 to 1.</para>
/// <para>The other methods are fitted on the whole set, and the recipe keeps what they learn. Auc (KD3) scales to the
/// set's median sum, unless you give -Target. Pqn divides by the median quotient to the set's median spectrum.
/// SetZScore uses the mean and standard deviation of the set, and SetMinMax its extremes at each m/z (MaSDA).</para>
/// <para>A spectrum of zeros stays zero. Any other whose divisor is not positive is an error.</para>
/// <para>Given a feature table, or rows of one, it scales each row as a peak list and returns a table. Tic is then the
/// sum of the row, and SetMinMax brings each column to the range 0 to 1.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum</code>
/// <para>Gives each spectrum the area 1.</para>
/// </example>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum -Method Auc -Cutoff 2500</code>
/// <para>Scales as KD3 does, ignoring the matrix region.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "NormalizedSpectrum")]
[OutputType(typeof(Spectrum), typeof(FeatureTable))]
public sealed class ConvertToNormalizedSpectrumCommand : MethodCommand<NormalizationMethod>
{
    /// <summary>Tic (the default), Sum, Auc, Median, Maximum, Pqn, ZScore, MinMax, SetZScore or SetMinMax.</summary>
    [Parameter(Position = 0)]
    public NormalizationMethod Method { get; set; }

    /// <summary>
    /// For the methods that need no set: the lowest m/z at which to measure. The whole spectrum is scaled.
    /// </summary>
    [Parameter]
    public double? Minimum { get; set; }

    /// <summary>For the methods that need no set: the highest m/z at which to measure.</summary>
    [Parameter]
    public double? Maximum { get; set; }

    /// <summary>For Auc: only the points above this m/z are summed. None is deleted.</summary>
    [Parameter]
    public double? Cutoff { get; set; }

    /// <summary>For Auc: the sum that each spectrum is to have, instead of the set's median.</summary>
    [Parameter]
    public double? Target { get; set; }

    protected override NormalizationMethod Chosen => Method;

    protected override IStep CreateMethod() =>
        Method switch
        {
            NormalizationMethod.Auc => Target is { } target
                ? new AucNormalization(target, Cutoff)
                : new MedianAucNormalization(Cutoff),
            NormalizationMethod.Pqn => new QuotientNormalization(),
            NormalizationMethod.SetZScore => new SetZScore(),
            NormalizationMethod.SetMinMax => new SetMinMax(),
            _ => new Normalization(Method, Minimum, Maximum),
        };

    protected override IEnumerable<RecipeStep> CreateTableSteps() =>
        [StepCatalog.Entry(new TableNormalization(Method, Minimum, Maximum, Cutoff, Target))];
}
