using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Smooths each spectrum.</summary>
/// <remarks>
/// <para>SavitzkyGolay fits a polynomial to each window, and keeps the heights of peaks best. MovingAverage takes each
/// window's mean. MPeak (MaSDA) only fills the dips between maxima that belong to one peak.</para>
/// <para>A window that you leave out follows from each spectrum's own peak width. A peak list, or a spectrum shorter
/// than the window that you give, is an error.</para>
/// </remarks>
/// <example>
/// <code>$spectra | ConvertTo-SmoothedSpectrum</code>
/// <para>Smooths with a window that suits the peaks.</para>
/// </example>
/// <example>
/// <code>$spectra | ConvertTo-SmoothedSpectrum -HalfWindow 10</code>
/// <para>Smooths as MALDIquant does on its defaults.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "SmoothedSpectrum")]
[OutputType(typeof(Spectrum))]
public sealed class ConvertToSmoothedSpectrumCommand : MethodCommand<SmoothingMethod>
{
    /// <summary>SavitzkyGolay (the default), MovingAverage or MPeak.</summary>
    [Parameter(Position = 0)]
    public SmoothingMethod Method { get; set; }

    /// <summary>The points to each side of the centre of a window.</summary>
    [Parameter]
    public int? HalfWindow { get; set; }

    /// <summary>For SavitzkyGolay: the degree of the polynomial. The default is 3.</summary>
    [Parameter]
    public int Order { get; set; } = SavitzkyGolay.UsualOrder;

    /// <summary>For MovingAverage: halves the weight with each point from the centre.</summary>
    [Parameter]
    public SwitchParameter Weighted { get; set; }

    protected override SmoothingMethod Chosen => Method;

    protected override IStep CreateMethod() =>
        Method switch
        {
            SmoothingMethod.MovingAverage => new MovingAverage(HalfWindow, Weighted),
            SmoothingMethod.MPeak => new MPeakSmoothing(HalfWindow),
            _ => new SavitzkyGolay(HalfWindow, Order),
        };
}
