using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>Reports how good each spectrum of a set is, and whether it is empty, clipped or a duplicate.</summary>
/// <remarks>
/// <para>A spectrum is not usable if it is empty, holds only noise, is cut off, clipped or a duplicate, or is poor:
/// below the limits of all three of KD3's measures, Quality, Retain and Peak. It is judged by its points as they were
/// read, so the steps before do not matter. Only limits of your own on the three measures apply to the spectrum as it
/// is given; remove its baseline first.</para>
/// <para>It removes nothing. IsUsable and Reason say what Select-UsableSpectrum would do with the same
/// parameters. ReplicateAgreement and DriftPpm compare each usable spectrum with the others, and Export-SpectrumReport
/// shows all of it.</para>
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
        Array.ForEach(QualitySurvey.Complete(Selection.Report(spectra, Work), Work), WriteResult);
}
