namespace MsTools.Core.Learning;

/// <summary>Turns the evidence on a query into a verdict, and says what to do next.</summary>
internal static class Verdicts
{
    private const double LeastForGroup = 0.3;

    /// <param name="threshold">
    /// The user's, or null for that of the best class. At 0 the best match is always named.
    /// </param>
    public static LibraryPrediction Decide(SpectrumLibrary library, LibraryPrediction scored, double? threshold)
    {
        if (scored.Matches is not [var best, ..])
        {
            return scored;
        }

        bool HeightsAgree(LibraryMatch match) =>
            !scored.HasOwnHeights || match.HeightCosine >= match.Entry.MinimumHeightCosine.GetValueOrDefault();
        var needed = threshold ?? best.Entry.Threshold ?? library.Threshold;
        var hasRival = scored.MayBeMixed || scored.Rivals.Any(HeightsAgree);
        var isDoubted = scored.Components.Count > 0 || !HeightsAgree(best) || hasRival;
        var verdict =
            scored.BestClass is not null && best.Score >= needed && (!isDoubted || needed == 0)
                ? LibraryVerdict.Identified
            : scored.Components.Count > 0 ? LibraryVerdict.Mixture
            : HasClearGroup(best, scored.Rivals) ? LibraryVerdict.Group
            : best.Score >= needed && hasRival ? LibraryVerdict.Ambiguous
            : LibraryVerdict.Unknown;
        var isTooWeak = verdict == LibraryVerdict.Unknown && scored.HasFewPeaks;
        return scored with
        {
            Verdict = verdict,
            PredictedClass = verdict == LibraryVerdict.Identified ? best.Class : null,
            Group = verdict is LibraryVerdict.Identified or LibraryVerdict.Group ? best.Entry.Group : null,
            Components = verdict == LibraryVerdict.Mixture ? scored.Components : [],
            IsDoubted = isDoubted,
            NeedsRepeat = isTooWeak,
            IsUnusual = best.Score < (best.Entry.Threshold ?? library.Threshold) || !HeightsAgree(best),
            Reason = verdict switch
            {
                LibraryVerdict.Identified => null,
                LibraryVerdict.Mixture =>
                    $"It has the peaks of {Listed(scored.Components, "and")}. Streak it out, and measure single "
                        + "colonies.",
                LibraryVerdict.Group => $"It belongs to '{best.Entry.Group}'. {Doubt(scored, needed, hasRival)}",
                _ when isTooWeak => $"It has only {scored.Peaks.Count} peaks, too few to tell. Shoot the spot again.",
                _ => Doubt(scored, needed, hasRival),
            },
        };
    }

    private static bool HasClearGroup(LibraryMatch best, ValueList<LibraryMatch> rivals) =>
        best is { Entry.Group: { } group, Score: >= LeastForGroup } && rivals.All(rival => rival.Entry.Group == group);

    private static string Doubt(LibraryPrediction scored, double needed, bool hasRival)
    {
        const string Lacking = "Measure a fresh culture; if that gives the same, the library lacks it.";
        var best = scored.Matches[0];
        if (best.Score == 0)
        {
            return $"No entry of the library shares more peaks with it than chance would give. {Lacking}";
        }

        if (best.Score < needed)
        {
            return $"The best score, {Rounded(best.Score)} for '{best.Class}', is below the threshold "
                + $"{Rounded(needed)}. {Lacking}";
        }

        if (scored.MayBeMixed)
        {
            return $"It may be {Listed([best, .. scored.Rivals], "or")}, or a mixture, as it has peaks of each. Streak it "
                + "out, and if single colonies give the same, decide by another test.";
        }

        return hasRival
            ? $"It may be {Listed([best, .. scored.Rivals], "or")}, which its peaks do not tell apart. Decide by "
                + "another test."
            : $"Its peaks are those of '{best.Class}', but their heights are not (cosine "
                + $"{Rounded(best.HeightCosine)}). "
                + "Measure a fresh culture; if that gives the same, it may be a close relative that the library lacks.";
    }

    private static string Rounded(double value) => DisplayText.Of(Math.Round(value, 3));

    private static string Listed(IReadOnlyList<LibraryMatch> matches, string conjunction) =>
        $"{DisplayText.Some(matches.SkipLast(1).Select(match => match.Class), 4)} {conjunction} '{matches[^1].Class}'";
}
