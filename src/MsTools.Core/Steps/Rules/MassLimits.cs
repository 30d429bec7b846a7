using System.Runtime.CompilerServices;

namespace MsTools.Core.Steps;

/// <summary>What the steps with a -Minimum, a -Maximum or a -Cutoff on the m/z axis share.</summary>
public static class MassLimits
{
    /// <summary>The range between the limits, open where one is left out.</summary>
    public static MassRange Of(double? minimum, double? maximum) =>
        Finite(minimum, "Minimum") >= Finite(maximum, "Maximum")
            ? throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-Minimum is {DisplayText.Of(minimum)} and -Maximum is {DisplayText.Of(maximum)}. "
                    + "Give a minimum below the maximum."
            )
            : new(minimum ?? double.MinValue, maximum ?? double.MaxValue);

    public static double? Finite(double? mz, [CallerArgumentExpression(nameof(mz))] string name = "") =>
        mz is { } given && !double.IsFinite(given)
            ? throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-{name} is {DisplayText.Of(mz)}. Give a finite m/z, or leave it out."
            )
            : mz;

    /// <summary>The points within the range, of which a spectrum with points must have some.</summary>
    public static Range Inside(Spectrum spectrum, MassRange range)
    {
        var inside = Profile.Between(spectrum.Mz.AsSpan(), range.Minimum, range.Maximum);
        return inside.Start.Equals(inside.End) && spectrum.PointCount > 0
            ? throw new MsToolsException(
                $"It runs from m/z {spectrum.MassRange}, and has no point {Describe(range)}. "
                    + "Widen -Minimum and -Maximum, or leave it out."
            )
            : inside;
    }

    public static Range Above(Spectrum spectrum, double? cutoff) =>
        (cutoff is { } mz ? Profile.FirstAtOrAbove(spectrum.Mz.AsSpan(), Math.BitIncrement(mz)) : 0)..;

    public static string Describe(MassRange range) =>
        range switch
        {
            { Minimum: double.MinValue } => $"up to {DisplayText.Mz(range.Maximum)}",
            { Maximum: double.MaxValue } => $"from {DisplayText.Mz(range.Minimum)} on",
            _ => $"from {range}",
        };
}
