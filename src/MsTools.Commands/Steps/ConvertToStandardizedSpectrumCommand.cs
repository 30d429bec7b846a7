using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Removes the baseline and evens out the noise, using nothing but the spectrum itself.</summary>
/// <remarks>
/// <para>Each point is centred on the weighted median of its neighbours and divided by their interquartile range
/// (Satten et al. 2004). The result does not depend on the spectrum's offset or scale, so no normalization is needed
/// afterwards. A flat stretch becomes zero.</para>
/// <para>The quartiles are exact, and the time does not depend on the window.</para>
/// </remarks>
/// <example>
/// <code>$spectra | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise</code>
/// <para>Standardizes and denoises as the paper does.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "StandardizedSpectrum")]
[OutputType(typeof(Spectrum))]
public sealed class ConvertToStandardizedSpectrumCommand : StepCommand
{
    /// <summary>
    /// How many points on each side count, with a weight that falls to zero there. It should span many peak widths. The
    /// default, 500, is the paper's. The window is cut off at the ends of the spectrum.
    /// </summary>
    [Parameter, ValidateRange(2, Standardization.WidestHalfWindow)]
    public int HalfWindow { get; set; } = 500;

    protected override IStep CreateStep() => new Standardization(HalfWindow);
}
