using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Cuts spectra to a range of m/z.</summary>
/// <remarks>
/// <para>Both limits are included. -Common cuts to the range that all the profiles of the set cover, and the recipe
/// keeps that range for later spectra. A profile with no point in the range is an error.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Limit-SpectrumRange -Minimum 3000 -Maximum 15000</code>
/// <para>Keeps m/z 3,000 to 15,000.</para>
/// </example>
/// <example>
/// <code>$spectra | Limit-SpectrumRange -Common -RequireCoverage</code>
/// <para>Cuts to the common range, leaving out any spectrum that was measured over a shorter one.</para>
/// </example>
[Cmdlet(VerbsData.Limit, "SpectrumRange")]
[OutputType(typeof(Spectrum))]
public sealed class LimitSpectrumRangeCommand : StepCommand
{
    /// <summary>The lowest m/z to keep.</summary>
    [Parameter(Position = 0)]
    public double? Minimum { get; set; }

    /// <summary>The highest m/z to keep.</summary>
    [Parameter(Position = 1)]
    public double? Maximum { get; set; }

    /// <summary>Cuts to the range that all the profiles cover.</summary>
    [Parameter]
    public SwitchParameter Common { get; set; }

    /// <summary>
    /// Leaves out, and names, each profile that falls more than 0.5% short of the limits, or with -Common of the set's
    /// median range.
    /// </summary>
    [Parameter]
    public SwitchParameter RequireCoverage { get; set; }

    protected override IStep CreateStep() =>
        Common ? new CommonRange(Minimum, Maximum, RequireCoverage) : new RangeLimit(Minimum, Maximum, RequireCoverage);
}
