using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Finds the peaks of each spectrum, and returns the spectrum with its Peaks filled.</summary>
/// <remarks>
/// <para>Valley (Reynès et al. 2008) keeps the maxima that stand well above the valleys on both sides, and works with
/// or without smoothing and a baseline. SignalToNoise is MALDIquant's method and Shape is PROcess's; both judge the
/// height over zero, so remove the baseline first.</para>
/// <para>Windows and thresholds that you leave out follow from each spectrum's own peak width and noise. A peak list
/// passes unchanged, since its points are its peaks.</para>
/// </remarks>
/// <example>
/// <code>($spectra[0] | Remove-SpectrumBaseline | Find-SpectrumPeak).Peaks</code>
/// <para>Lists the peaks of one spectrum.</para>
/// </example>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Find-SpectrumPeak -Method SignalToNoise -HalfWindow 20 -SignalToNoise 2</code>
/// <para>Finds the peaks that MALDIquant finds on its defaults.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "SpectrumPeak")]
[OutputType(typeof(Spectrum))]
public sealed class FindSpectrumPeakCommand : MethodCommand<PeakMethod>
{
    /// <summary>Valley (the default), SignalToNoise or Shape.</summary>
    [Parameter(Position = 0)]
    public PeakMethod Method { get; set; }

    /// <summary>
    /// The points to each side over which Valley takes the slope, or among which the other methods' peaks are the
    /// highest.
    /// </summary>
    [Parameter]
    public int? HalfWindow { get; set; }

    /// <summary>
    /// How many noise levels a peak must reach: in valley depth for Valley, otherwise in height. The default is 6 for
    /// Valley (more on a very long axis), 5 for SignalToNoise (3 with SuperSmoother) and 2 for Shape.
    /// </summary>
    [Parameter]
    public double? SignalToNoise { get; set; }

    /// <summary>
    /// For Valley: the least depth in units of intensity. Given alone, it replaces the test against the noise.
    /// </summary>
    [Parameter]
    public double? ValleyDepth { get; set; }

    /// <summary>
    /// For Valley: the mass accuracy over which to take the slope, instead of -HalfWindow. For Shape: how far a peak's
    /// area reaches, 0.3% by default.
    /// </summary>
    [Parameter]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>
    /// For SignalToNoise: Mad (the default, one level for the spectrum), Local (the scatter along the axis) or
    /// SuperSmoother.
    /// </summary>
    [Parameter]
    public NoiseMethod NoiseMethod { get; set; }

    /// <summary>For Shape: the points to each side in the moving mean that it searches.</summary>
    [Parameter]
    public int? SmoothingHalfWindow { get; set; }

    /// <summary>For Shape: the height that a peak must exceed. The default is 0.</summary>
    [Parameter]
    public double MinimumIntensity { get; set; }

    /// <summary>For Shape: the share of the largest peak's area that a peak must exceed. The default is 0.2.</summary>
    [Parameter]
    public double AreaRatio { get; set; } = ShapePeaks.UsualAreaRatio;

    protected override PeakMethod Chosen => Method;

    protected override IStep CreateMethod() =>
        Method switch
        {
            PeakMethod.SignalToNoise => new SignalToNoisePeaks(HalfWindow, SignalToNoise, NoiseMethod),
            PeakMethod.Shape => new ShapePeaks(
                HalfWindow,
                SignalToNoise,
                SmoothingHalfWindow,
                MinimumIntensity,
                Tolerance,
                AreaRatio
            ),
            _ => new ValleyPeaks(HalfWindow, SignalToNoise, ValleyDepth, Tolerance),
        };
}
