using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>The limits that reporting quality and filtering by it share.</summary>
public abstract class QualityCommand : RecipeCommand
{
    /// <summary>Only what lies above this m/z is judged. Use it to pass over the matrix region.</summary>
    [Parameter]
    public double? Cutoff { get; set; }

    /// <summary>The limit for Quality, the share of the area above the noise envelope. The default is 0.4.</summary>
    [Parameter]
    public double MinimumQuality { get; set; } = SelectionByQuality.UsualQuality;

    /// <summary>
    /// The limit for Retain, the share of the points over five times the noise envelope. The default is 0.1.
    /// </summary>
    [Parameter]
    public double MinimumRetain { get; set; } = SelectionByQuality.UsualRetain;

    /// <summary>The limit for Peak, the number of peaks over the set's mean. The default is 0.5.</summary>
    [Parameter]
    public double MinimumPeak { get; set; } = SelectionByQuality.UsualPeak;

    /// <summary>
    /// The share of the points, from 0 to 1, that may be clipped. The default is three times the set's median, and at
    /// most 0.1.
    /// </summary>
    [Parameter]
    public double? MaximumClipped { get; set; }

    /// <summary>Counts a copy of an earlier spectrum as usable.</summary>
    [Parameter]
    public SwitchParameter KeepDuplicate { get; set; }

    private protected UsableSelection Selection =>
        field ??= new(Cutoff, MinimumQuality, MinimumRetain, MinimumPeak, MaximumClipped, KeepDuplicate);
}
