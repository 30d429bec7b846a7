using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Estimates the baseline of each spectrum and subtracts it.</summary>
/// <remarks>
/// <para>Snip, TopHat, ConvexHull and Median are MALDIquant's methods. Loess and Interpolation are PROcess's, which KD3
/// uses. Linear, Logarithmic, Exponential and PiecewiseLinear are MaSDA's curves through the local minima. Only Median
/// and Loess leave negative values.</para>
/// <para>A window that you leave out follows from each spectrum's own peak width. A peak list is an error.</para>
/// <para>It returns new spectra, and changes neither its input nor any file.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline</code>
/// <para>Removes the baseline by SNIP, with a reach that suits the peaks.</para>
/// </example>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline -Method TopHat -HalfWindow 100</code>
/// <para>Removes whatever is wider than 201 points.</para>
/// </example>
[Cmdlet(VerbsCommon.Remove, "SpectrumBaseline")]
[OutputType(typeof(Spectrum))]
public sealed class RemoveSpectrumBaselineCommand : MethodCommand<BaselineMethod>
{
    /// <summary>
    /// Snip (the default), TopHat, ConvexHull, Median, Loess, Interpolation, Linear, Logarithmic, Exponential or
    /// PiecewiseLinear.
    /// </summary>
    [Parameter(Position = 0)]
    public BaselineMethod Method { get; set; }

    /// <summary>For Snip: the number of passes, which is also the widest half window in points.</summary>
    [Parameter]
    public int? Iteration { get; set; }

    /// <summary>For Snip: runs from the narrowest window to the widest, instead of the other way.</summary>
    [Parameter]
    public SwitchParameter Increasing { get; set; }

    /// <summary>For TopHat and Median: the points to each side of the centre of a window.</summary>
    [Parameter]
    public int? HalfWindow { get; set; }

    /// <summary>
    /// For Loess, Interpolation and PiecewiseLinear: into how many parts the axis is cut (PROcess's breaks).
    /// </summary>
    [Parameter]
    public int? Segment { get; set; }

    /// <summary>
    /// For Loess and Interpolation: the quantile of each segment that counts as baseline. The default, 0, is its
    /// minimum.
    /// </summary>
    [Parameter]
    public double Quantile { get; set; }

    /// <summary>For Loess: the share of the points in each local fit.</summary>
    [Parameter]
    public double? Bandwidth { get; set; }

    protected override BaselineMethod Chosen => Method;

    protected override IStep CreateMethod() =>
        Method switch
        {
            BaselineMethod.TopHat => new TopHatBaseline(HalfWindow),
            BaselineMethod.ConvexHull => new ConvexHullBaseline(),
            BaselineMethod.Median => new MedianBaseline(HalfWindow),
            BaselineMethod.Loess => new LoessBaseline(Segment, Quantile, Bandwidth),
            BaselineMethod.Interpolation => new InterpolationBaseline(Segment, Quantile),
            BaselineMethod.Linear => new LinearBaseline(),
            BaselineMethod.Logarithmic => new LogarithmicBaseline(),
            BaselineMethod.Exponential => new ExponentialBaseline(),
            BaselineMethod.PiecewiseLinear => new PiecewiseLinearBaseline(Segment),
            _ => new SnipBaseline(Iteration, Increasing),
        };
}
