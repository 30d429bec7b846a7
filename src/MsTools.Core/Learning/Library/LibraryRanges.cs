using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>The mass range of a library, and how exactly it takes masses.</summary>
internal static class LibraryRanges
{
    // The closeness is zero at the tolerance, and the same peak often falls on the next point.
    private const int ToleranceInPoints = 2;

    // A range that loses more than this of an end's mass has lost more than calibration explains.
    private const double NotableLoss = 0.02;

    public static MassTolerance UsualDrift { get; } = new(0.2, MassUnit.Percent);

    public static MassTolerance ToleranceFor(IEnumerable<Spectrum> spectra) =>
        new(Math.Round(new MassAccuracy(spectra).Typical(ToleranceInPoints).Value, 2), MassUnit.Percent);

    public static MassRange? Joint(MassRange? earlier, MassRange? added) =>
        earlier is null || added is null
            ? earlier ?? added
            : MassRange.Common([earlier, added])
                ?? throw new MsToolsException(
                    $"The new spectra cover m/z {added}, and the library {earlier}. "
                        + "Make a library of their own for them."
                );

    public static void WarnIfNarrowed(MassRange? before, MassRange? after, WorkContext work)
    {
        if (before is null || after is null)
        {
            return;
        }

        var startsLater = after.Minimum > before.Minimum + NotableLoss * Math.Abs(before.Minimum);
        if (startsLater || after.Maximum < before.Maximum * (1 - NotableLoss))
        {
            work.Warn(
                $"The new spectra narrow the library's range from m/z {before} to {after}. "
                    + "Peaks outside it are no longer compared."
            );
        }
    }
}
