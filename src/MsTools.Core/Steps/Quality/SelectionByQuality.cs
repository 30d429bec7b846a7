using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Rejects spectra that are empty, poor by all three of KD3's measures, clipped, or copies of an earlier one.
/// </summary>
/// <param name="MaximumClipped">The share of clipped points that is allowed. Left out, it follows from the set.</param>
public abstract record SelectionByQuality(
    double? Cutoff,
    double MinimumQuality,
    double MinimumRetain,
    double MinimumPeak,
    double? MaximumClipped,
    bool KeepDuplicate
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

    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work) => Limits(Measure(spectra, Basis(), work));

    public string?[] FindFaultsAmong(IReadOnlyList<Spectrum> spectra) =>
        Array.ConvertAll(Originals(spectra), DuplicateFault);

    /// <summary>The measures of each spectrum, and the verdict that the step would pass on it.</summary>
    public SpectrumQuality[] Report(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        var judged = Measure(spectra, Basis(), work);
        var limits = Limits(judged);

        // The three measures are shown for the spectra as they were given.
        var shown = Basis() == QualityBasis.Raw ? Measure(spectra, QualityBasis.Given, work) : judged;
        var meanPeaks = Limits(shown).MeanPeakCount;
        return
        [
            .. Originals(spectra)
                .Select(
                    (original, index) =>
                        judged[index] with
                        {
                            Quality = shown[index].Quality,
                            Retain = shown[index].Retain,
                            PeakCount = shown[index].PeakCount,
                            Peak = shown[index].PeakCount / meanPeaks,
                            DuplicateOf = original?.Name,
                            Reason = DuplicateFault(original) ?? limits.Fault(judged[index]),
                        }
                ),
        ];
    }

    private protected abstract QualityBasis Basis();

    private SpectrumQuality[] Measure(IReadOnlyList<Spectrum> spectra, QualityBasis basis, WorkContext work) =>
        work.Map("Measuring quality", spectra.Count, index => QualityMeasures.Of(spectra[index], Cutoff, basis));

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
            meanPeaks,
            Basis()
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
