using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Puts spectra on bins of equal width, which gives them one m/z axis.</summary>
/// <remarks>
/// <para>The bins are counted from -Minimum, or else from zero. Each holds its lower edge, and its m/z is its centre.
/// With -Minimum and -Maximum every spectrum gets the same bins, whatever it covers. A peak list becomes a
/// profile.</para>
/// </remarks>
/// <example>
/// <code>$spectra | ConvertTo-BinnedSpectrum -Width 3 -Aggregate Sum -Minimum 2000 -Maximum 20000</code>
/// <para>Sums into 6,000 bins of 3 Da.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "BinnedSpectrum")]
[OutputType(typeof(Spectrum))]
public sealed class ConvertToBinnedSpectrumCommand : StepCommand
{
    /// <summary>The width of a bin in daltons. The default is the set's typical spacing of points.</summary>
    [Parameter(Position = 0)]
    public double? Width { get; set; }

    /// <summary>What a bin makes of its points: Mean (the default), Maximum or Sum.</summary>
    [Parameter]
    public BinAggregate Aggregate { get; set; }

    /// <summary>
    /// What a bin without a point holds: Zero, or Interpolate between its neighbours. The default is Zero if you give
    /// -Width or sum, and otherwise Interpolate.
    /// </summary>
    [Parameter]
    public EmptyBin? Empty { get; set; }

    /// <summary>The lower edge of the first bin. Points below it are cut off.</summary>
    [Parameter]
    public double? Minimum { get; set; }

    /// <summary>Where the bins end. Points above it are cut off.</summary>
    [Parameter]
    public double? Maximum { get; set; }

    protected override IStep CreateStep() =>
        Width is { } width
            ? new Binning(width, Aggregate, Empty ?? EmptyBin.Zero, Minimum, Maximum)
            : new AutomaticBinning(Aggregate, Empty, Minimum, Maximum);
}
