using MsTools.Core.Recipes;
using static System.FormattableString;

namespace MsTools.Core.Steps;

/// <summary>The limits of quality, with what they take from the set.</summary>
[Step("QualityLimits")]
public sealed record QualityLimits(
    double? Cutoff,
    double MinimumQuality,
    double MinimumRetain,
    double MinimumPeak,
    double MaximumClipped,
    double MeanPeakCount,
    QualityBasis Basis = QualityBasis.Given
) : ISpectrumFilter
{
    public double MeanPeakCount { get; } = Require.InRange(MeanPeakCount, 1, double.MaxValue);

    public string? FindFault(Spectrum spectrum) => Fault(QualityMeasures.Of(spectrum, Cutoff, Basis));

    internal string? Fault(SpectrumQuality of)
    {
        if (of.IsEmpty)
        {
            return $"It is empty: it has no signal{(Cutoff is { } mz ? $" above m/z {DisplayText.Mz(mz)}" : "")}.";
        }

        if (of.Reason is not null)
        {
            return of.Reason;
        }

        if (of.ClippedShare > MaximumClipped)
        {
            return Invariant($"It is clipped: {of.ClippedShare:0.###%} of its points lie in flat tops at its ")
                + Invariant($"highest raw intensity, and -MaximumClipped allows {MaximumClipped:0.###%}.");
        }

        var peak = of.PeakCount / MeanPeakCount;
        if (Basis != QualityBasis.Given && IsShortList(of) && peak < MinimumPeak)
        {
            return $"It is poor: its list has only {of.PeakCount} of the {Math.Round(MeanPeakCount)} peaks that are "
                + "usual in its set. Shoot the spot again.";
        }

        return of.Quality < MinimumQuality && of.Retain < MinimumRetain && peak < MinimumPeak
            ? Invariant($"It is poor: Quality {of.Quality:0.##}, Retain {of.Retain:0.##} and Peak {peak:0.##} ")
                + "are all below their limits."
            : null;
    }

    // A peak list has no noise by which to judge it.
    private static bool IsShortList(SpectrumQuality of) =>
        of is { Quality: null, PeakCount: <= RawView.MostPeaksOfNoise };
}
