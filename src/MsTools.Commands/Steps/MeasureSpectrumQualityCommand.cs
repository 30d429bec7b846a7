namespace MsTools.Commands;

/// <summary>Reports how good each spectrum of a set is, and whether it is empty, clipped or a duplicate.</summary>
/// <remarks>
/// <para>Quality, Retain and Peak are KD3's measures, and a spectrum is poor only if all three are below their limits.
/// They assume that the baseline has been removed. Clipping and duplicates are judged by the points as they were
/// read.</para>
/// <para>It removes nothing. IsUsable and Reason say what Select-UsableSpectrum would do with the same
/// parameters.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Measure-SpectrumQuality | Sort-Object Quality</code>
/// <para>Lists the spectra, the worst first.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "SpectrumQuality"), OutputType(typeof(SpectrumQuality))]
public sealed class MeasureSpectrumQualityCommand : QualityCommand
{
    protected override IEnumerable<RecipeStep> CreateSteps() => [];

    protected override bool CanStream(IEnumerable<RecipeStep> steps) => false;

    protected override void WriteSet(IReadOnlyList<Spectrum> spectra) =>
        Array.ForEach(Selection.Report(spectra, Work), WriteResult);
}
