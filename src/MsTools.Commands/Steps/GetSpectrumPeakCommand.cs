using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Lists the peaks of spectra, one flat row for each.</summary>
/// <remarks>
/// <para>A row has the peak's mass, height, signal to noise, Width at half height (FWHM), resolution and area, and the
/// Name, Class and Sample of its spectrum. A peak list has no widths.</para>
/// <para>It lists the peaks that Find-SpectrumPeak has found. Where that has not run, it uses its defaults.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Find-SpectrumPeak | Get-SpectrumPeak | Export-Csv ./peaks.csv</code>
/// <para>Writes all peaks of all spectra into one table.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "SpectrumPeak"), OutputType(typeof(SpectrumPeak))]
public sealed class GetSpectrumPeakCommand : SpectrumCommand
{
    private OrderedWindow<SpectrumPeak[]> Window =>
        field ??= new(Work, peaks => WriteObject(peaks, enumerateCollection: true));

    private protected override bool HoldsInput => false;

    protected override void Accept(Spectrum spectrum, bool moreFollow) =>
        Window.Add(() => [.. PeakRows.Of(spectrum)], moreFollow);

    protected override void End() => Window.Drain();
}
