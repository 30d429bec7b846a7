using System.Runtime.CompilerServices;

namespace MsTools.Core.Steps;

/// <summary>
/// A spectrum as it was read, less its baseline and with its peaks. Quality is judged on this, so that no step before
/// the test can change the verdict. Saved models rely on this rule.
/// </summary>
public static class RawView
{
    public const string NoSignal = "It is poor: no signal stands clear of its noise. Shoot the spot again.";

    /// <summary>So many peaks can come by chance, even among those that a test has borne out.</summary>
    internal const int MostPeaksOfNoise = 3;

    // The noise of a real detector can give dozens of peaks, but none with this signal to noise.
    private const double StrongPeak = 10;

    // Among sparse counts, the few ions that meet by chance stay below this height.
    private const double StrongCount = 50;

    // Fewer points do not show what their noise is.
    private const int FewestPoints = 500;

    private static readonly ConditionalWeakTable<SpectrumOrigin, StrongBox<bool>> Blanks = [];

    public static Spectrum Of(Spectrum spectrum)
    {
        var raw = spectrum.RawPoints is { } points
            ? (spectrum with { Peaks = [], HasPeakList = spectrum.IsCentroided }).WithPoints(points) with
            {
                Recipe = Recipe.Empty,
            }
            : spectrum;
        if (raw.IsCentroided || raw.IsFlat())
        {
            return raw;
        }

        try
        {
            return PeakSearch.Revised(new ValleyPeaks(), new SnipBaseline().Apply(raw));
        }
        catch (MsToolsException)
        {
            // It has too few points for the steps, and is judged as it is.
            return raw with { HasPeakList = true };
        }
    }

    /// <summary>What is wrong with a spectrum by what was noted when it was read, or null.</summary>
    public static string? NotedFault(Spectrum spectrum) =>
        spectrum.Origin switch
        {
            { CutOffMz: { } mz } =>
                $"It is cut off: its file turns to zeros at m/z {DisplayText.Mz(mz)}. Copy it again, or shoot the "
                    + "spot again.",
            { Signal: [], FlatTops: null } when spectrum.PointCount >= FewestPoints => NoSignal,
            _ => null,
        };

    /// <summary>Whether it holds nothing but noise. A validation asks again and again, so the answer is kept.</summary>
    public static bool IsBlank(Spectrum spectrum) =>
        !spectrum.IsCentroided && Blanks.GetValue(spectrum.Origin, _ => new(HoldsOnlyNoise(Of(spectrum)))).Value;

    /// <param name="view">From <see cref="Of"/>.</param>
    internal static bool HoldsOnlyNoise(Spectrum view) =>
        !view.IsCentroided
        && view.PointCount >= FewestPoints
        && (
            view.Origin.Signal is null
                ? view.Peaks.All(peak => peak.SignalToNoise < StrongPeak)
                : view.Peaks.Count <= MostPeaksOfNoise && view.Peaks.All(peak => peak.Intensity < StrongCount)
        );
}
