namespace MsTools.Core.Steps;

/// <summary>What the steps with a window of points share.</summary>
internal static class Window
{
    public const int Longest = 1_000_000;

    /// <summary>
    /// The half window that the user gave, which must fit the spectrum, or else one of so many peak widths.
    /// </summary>
    public static int Half(Spectrum spectrum, int? given, double peakWidths, int least = 1) =>
        Fitting(spectrum, given)
        ?? ChosenValues.Note("HalfWindow", PeakWidth.HalfWindow(spectrum.Intensity.AsSpan(), peakWidths, least));

    public static int? Fitting(Spectrum spectrum, int? given, string parameter = "HalfWindow") =>
        2 * given + 1 > spectrum.PointCount
            ? throw new MsToolsException(
                $"-{parameter} {given} makes a window of {2 * given + 1} points, and the spectrum has only "
                    + $"{spectrum.PointCount}. Give a smaller -{parameter}, "
                    + "or leave it out to have it follow the peak width."
            )
            : given;
}
