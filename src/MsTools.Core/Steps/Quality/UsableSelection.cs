using MsTools.Core.Numerics;
using MsTools.Core.Recipes;
using static System.FormattableString;

namespace MsTools.Core.Steps;

/// <summary>
/// Rejects spectra that are empty, poor by all three of KD3's measures, clipped, or copies of an earlier one.
/// </summary>
/// <param name="MaximumClipped">The share of clipped points that is allowed. Left out, it follows from the set.</param>
[Step("UsableSelection", "Select-UsableSpectrum")]
public sealed record UsableSelection(
    double? Cutoff = null,
    double MinimumQuality = UsableSelection.UsualQuality,
    double MinimumRetain = UsableSelection.UsualRetain,
    double MinimumPeak = UsableSelection.UsualPeak,
    double? MaximumClipped = null,
    bool KeepDuplicate = false
) : ISetFilter
{
    public const double UsualQuality = 0.4,
        UsualRetain = 0.1,
        UsualPeak = 0.5;

    // Some methods saturate the matrix peaks of every spectrum. Only one that is clipped far more than its peers is
    // odd.
    private const double ClippedOverTypical = 3,
        MostClipped = 0.1;

    public double? Cutoff { get; } = MassLimits.Finite(Cutoff);

    public double MinimumQuality { get; } = Require.InRange(MinimumQuality, 0, 1);

    public double MinimumRetain { get; } = Require.InRange(MinimumRetain, 0, 1);

    public double MinimumPeak { get; } = Require.InRange(MinimumPeak, 0, 1000);

    public double? MaximumClipped { get; } = Require.InRange(MaximumClipped, 0, 1);

    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work) => Limits(Measure(spectra, work));

    public string?[] FindFaultsAmong(IReadOnlyList<Spectrum> spectra) =>
        Array.ConvertAll(Originals(spectra), DuplicateFault);

    /// <summary>The measures of each spectrum, and the verdict that the step would pass on it.</summary>
    public SpectrumQuality[] Report(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        var measures = Measure(spectra, work);
        var limits = Limits(measures);
        return
        [
            .. measures
                .Select(limits.Judge)
                .Zip(Originals(spectra), (quality, original) =>
                    quality with
                    {
                        DuplicateOf = original?.Name,
                        Reason = DuplicateFault(original) ?? quality.Reason,
                    }
                ),
        ];
    }

    private SpectrumQuality[] Measure(IReadOnlyList<Spectrum> spectra, WorkContext work) =>
        work.Map("Measuring quality", spectra.Count, index => QualityMeasures.Of(spectra[index], Cutoff));

    private QualityLimits Limits(SpectrumQuality[] measures)
    {
        var meanPeaks = measures
            .Select(quality => quality.PeakCount)
            .Where(count => count > 0)
            .DefaultIfEmpty(1)
            .Average();
        var typical = OrderStatistics.Median([
            .. measures.Where(quality => !quality.IsEmpty).Select(quality => quality.ClippedShare),
        ]);
        return new(
            Cutoff,
            MinimumQuality,
            MinimumRetain,
            MinimumPeak,
            MaximumClipped ?? Math.Min(MostClipped, ClippedOverTypical * typical),
            meanPeaks
        );
    }

    private string? DuplicateFault(Spectrum? original) =>
        original is null || KeepDuplicate
            ? null
            : $"It is a duplicate of '{original.Name}'{(original.Class is { } label ? $" (class '{label}')" : "")}.";

    /// <summary>
    /// For each spectrum, the first one with the same raw points, if that is another. Blanks are alike without being
    /// copies.
    /// </summary>
    private static Spectrum?[] Originals(IReadOnlyList<Spectrum> spectra)
    {
        Dictionary<long, Spectrum> seen = [];
        return
        [
            .. spectra.Select(spectrum =>
                seen.TryAdd(spectrum.Origin.Fingerprint, spectrum)
                || (spectrum.IsFlat() && !spectrum.IsCentroided)
                || spectrum.PointCount == 0
                    ? null
                    : seen[spectrum.Origin.Fingerprint]
            ),
        ];
    }
}

/// <summary>The limits of quality, with what they take from the set.</summary>
[Step("QualityLimits")]
public sealed record QualityLimits(
    double? Cutoff,
    double MinimumQuality,
    double MinimumRetain,
    double MinimumPeak,
    double MaximumClipped,
    double MeanPeakCount
) : ISpectrumFilter
{
    public double MeanPeakCount { get; } = Require.InRange(MeanPeakCount, 1, double.MaxValue);

    public string? FindFault(Spectrum spectrum) => Judge(QualityMeasures.Of(spectrum, Cutoff)).Reason;

    internal SpectrumQuality Judge(SpectrumQuality measured)
    {
        var quality = measured with { Peak = measured.PeakCount / MeanPeakCount };
        return quality with { Reason = Fault(quality) };
    }

    private string? Fault(SpectrumQuality of)
    {
        if (of.IsEmpty)
        {
            return $"It is empty: it has no signal{(Cutoff is { } mz ? $" above m/z {DisplayText.Mz(mz)}" : "")}.";
        }

        if (of.ClippedShare > MaximumClipped)
        {
            return Invariant($"It is clipped: {of.ClippedShare:0.###%} of its points lie in flat tops at its ")
                + Invariant($"highest raw intensity, and -MaximumClipped allows {MaximumClipped:0.###%}.");
        }

        return of.Quality < MinimumQuality && of.Retain < MinimumRetain && of.Peak < MinimumPeak
            ? Invariant($"It is poor: Quality {of.Quality:0.##}, Retain {of.Retain:0.##} and Peak {of.Peak:0.##} ")
                + "are all below their limits."
            : null;
    }
}
