using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Keeps only the points of a standardized spectrum that stand well above its noise.</summary>
/// <remarks>
/// <para>The noise level is the root mean square of the negative values (Satten et al. 2004), so the spectrum must
/// have been through ConvertTo-StandardizedSpectrum. Points below the cutoff become zero, and the level is kept in
/// Noise.</para>
/// <para>It returns new spectra, and changes neither its input nor any file.</para>
/// </remarks>
/// <example>
/// <code>$spectra | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise -Sigma 5</code>
/// <para>Keeps what is at least five noise levels high.</para>
/// </example>
[Cmdlet(VerbsCommon.Remove, "SpectrumNoise")]
[OutputType(typeof(Spectrum))]
public sealed class RemoveSpectrumNoiseCommand : StepCommand
{
    /// <summary>The cutoff, in noise levels. The default, 6, is the paper's.</summary>
    [Parameter, ValidateRange(0.0, 100.0)]
    public double Sigma { get; set; } = 6;

    /// <summary>Also subtracts the cutoff from the points that stay.</summary>
    [Parameter]
    public SwitchParameter Soft { get; set; }

    protected override IStep CreateStep() => new NoiseThreshold(Sigma, Soft);
}
