using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>Describes each spectrum by a short series of slopes, and reports the compression reached.</summary>
/// <remarks>
/// <para>This is the derivative time series segment approximation (DSA) of MaSDA. Neighbouring points with nearly the
/// same derivative form a segment, which keeps its mass range and an angle. Neither depends on the scale of the
/// intensities. Noise makes many short segments, so smooth first. Compare-Spectrum and Group-Spectrum take the
/// result.</para>
/// </remarks>
/// <example>
/// <code>$spectra | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | ConvertTo-SpectrumSegment</code>
/// <para>Shows how many segments each spectrum needs.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "SpectrumSegment"), OutputType(typeof(SegmentedSpectrum))]
public sealed class ConvertToSpectrumSegmentCommand : SpectrumCommand
{
    private OrderedWindow<Action> window = null!;

    /// <summary>
    /// How far a point's derivative may lie from the mean of its segment, in standard deviations of all the spectrum's
    /// derivatives. The default is 1; more gives fewer segments.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1000.0)]
    public double Sigma { get; set; } = Dsa.UsualSigma;

    private protected override bool HoldsInput => false;

    protected override void Begin() => window = new(Work, write => write());

    protected override void Accept(Spectrum spectrum, bool moreFollow) =>
        window.Add(() => Segment(spectrum), moreFollow);

    protected override void End() => window.Drain();

    /// <summary>
    /// Does the work on any thread, and returns the writing, which only the pipeline's thread may do.
    /// </summary>
    private Action Segment(Spectrum spectrum)
    {
        try
        {
            var segmented = Dsa.Segment(spectrum, Sigma);
            return () => WriteObject(segmented);
        }
        catch (MsToolsException fault)
        {
            return () => WriteFault(fault, spectrum);
        }
    }
}
