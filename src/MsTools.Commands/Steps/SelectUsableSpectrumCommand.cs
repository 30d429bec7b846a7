using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>
/// Removes the spectra that are empty, poor, clipped or duplicates, with a warning that names each and says why.
/// </summary>
/// <remarks>
/// <para>A spectrum is not usable if it is empty, holds only noise, is cut off, clipped or a duplicate, or is poor:
/// below the limits of all three of KD3's measures, Quality, Retain and Peak. It is judged by its points as they were
/// read, so the steps before do not matter. Only limits of your own on the three measures apply to the spectrum as it
/// is given; remove its baseline first.</para>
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
