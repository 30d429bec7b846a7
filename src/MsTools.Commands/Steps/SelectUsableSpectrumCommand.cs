using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>
/// Removes the spectra that are empty, poor, clipped or duplicates, with a warning that names each and says why.
/// </summary>
/// <remarks>
/// <para>Quality, Retain and Peak are KD3's measures, and a spectrum is poor only if all three are below their limits.
/// They assume that the baseline has been removed. Clipping and duplicates are judged by the points as they were
/// read.</para>
/// <para>A model whose recipe holds this step leaves such spectra unclassified, with the reason. It does classify
/// duplicates.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Select-UsableSpectrum -WarningVariable removed</code>
/// <para>Keeps the usable spectra, and collects what was said of the others.</para>
/// </example>
[Cmdlet(VerbsCommon.Select, "UsableSpectrum"), OutputType(typeof(Spectrum))]
public sealed class SelectUsableSpectrumCommand : QualityCommand
{
    protected override IEnumerable<RecipeStep> CreateSteps() => [StepCatalog.Entry(Selection)];
}
