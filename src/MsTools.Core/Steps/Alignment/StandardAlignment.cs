namespace MsTools.Core.Steps;

/// <summary>
/// Moves the peaks of two or more internal standards onto their true masses (KD3, equation 28.2). Each must be found.
/// </summary>
[Step("StandardAlignment", "ConvertTo-AlignedSpectrum")]
public sealed record StandardAlignment(
    ValueList<double> Standard,
    MassTolerance? Tolerance = null,
    StandardMatch Match = StandardMatch.Closest,
    AlignmentMethod Method = AlignmentMethod.Piecewise,
    bool KeepUnaligned = false
) : ISpectrumStep
{
    public ValueList<double> Standard { get; } = Warp.Masses(Standard, Method, nameof(Standard));

    public Spectrum Apply(Spectrum spectrum) => Unaligned.Guard(spectrum, Align, KeepUnaligned);

    private Spectrum Align(Spectrum spectrum)
    {
        var peaks = PeakSearch.FoundOrUsual(spectrum);
        Match[] matches = [.. Standard.Select(mass => Find(peaks, mass))];
        for (var i = 1; i < matches.Length; i++)
        {
            if (matches[i].Observed <= matches[i - 1].Observed)
            {
                throw new MsToolsException(
                    $"It cannot be aligned: the standards {DisplayText.Mz(Standard[i - 1])} and "
                        + $"{DisplayText.Mz(Standard[i])} claim the same peak. Narrow -Tolerance, or leave one out."
                );
            }
        }

        var aligned = Warp.Apply(spectrum, matches, Method);
        return aligned with { Alignment = aligned.Alignment! with { ResidualPpm = LargestResidual(matches) } };
    }

    /// <summary>A curve through every standard leaves none, even if one of them is the wrong peak.</summary>
    private double LargestResidual(Match[] matches)
    {
        var bendsFreely =
            Method is AlignmentMethod.Piecewise or AlignmentMethod.Lowess
            || matches.Length == Warp.FewestMatches(Method);
        var shift = Warp.Fit(matches, bendsFreely ? AlignmentMethod.Linear : Method);
        return matches.Max(match => 1e6 * Math.Abs(shift(match.Observed) - match.Shift) / match.Reference);
    }

    private Match Find(ValueList<Peak> peaks, double mass)
    {
        var tolerance = Tolerance ?? ChosenValues.Note(nameof(Tolerance), Warp.UsualTolerance);
        var peak = peaks
            .Where(peak => Math.Abs(peak.Mz - mass) <= tolerance.At(mass))
            .MinBy(peak => Match == StandardMatch.Highest ? -peak.Intensity : Math.Abs(peak.Mz - mass))
            ?? throw new MsToolsException(
                $"It cannot be aligned: it has no peak within {tolerance} of the standard {DisplayText.Mz(mass)}. "
                    + "Widen -Tolerance, or leave it out."
            );
        return new(peak.Mz, mass, tolerance.At(mass));
    }
}
