using MsTools.Core.Features;
using MsTools.Core.Recipes;

namespace MsTools.Core.Discovery;

/// <summary>Finds the closed frequent sets of peaks, the most frequent first.</summary>
/// <param name="MinimumSupport">The share of the spectra that must have a pattern.</param>
/// <param name="MaximumSupport">Peaks in a larger share of the spectra than this are left out beforehand.</param>
/// <param name="MinimumConfidence">Asks for the patterns of each class whose confidence for it reaches this.</param>
/// <param name="MaximumCount">The most patterns to return.</param>
public sealed record PatternSearch(
    double MinimumSupport = 0.1,
    double MaximumSupport = 1,
    int MinimumPeakCount = 1,
    double? MinimumConfidence = null,
    int MaximumCount = 1000
)
{
    // A share such as 0.1 of 30 spectra means 3, although the product is a hair above 3.
    private const double Hair = 1e-9;

    internal int MostWaiting { get; init; } = 4_000_000;

    public PeakPattern[] Find(IReadOnlyList<Spectrum> spectra, MassTolerance? tolerance, WorkContext work)
    {
        if (spectra.FirstOrDefault(spectrum => !spectrum.HasPeakList) is { } profile)
        {
            throw new MsToolsException(
                $"{profile.Name}: Its peaks have not been found yet. Put Find-SpectrumPeak before Find-PeakPattern."
            );
        }

        return Find(
            FeatureTables.Of(
                spectra,
                StepCatalog.Entry(new PeakClasses(tolerance, MinimumPresence: 0, MissingPeak.Zero)),
                work
            ),
            work
        );
    }

    public PeakPattern[] Find(FeatureTable table, WorkContext work)
    {
        RequireUsable(table);
        var fewest = AtLeastOne(MinimumSupport * table.Rows.Count);
        var presence = new PeakPresence(table, fewest, MaximumSupport * table.Rows.Count + Hair);
        var (patterns, gaveUp) = MinimumConfidence is { } confidence
            ? OfEachClass(presence, fewest, confidence, work)
            : OfAll(presence, fewest, work);
        WarnOfBounds(patterns, gaveUp, presence.Classes.Length > 1, work);
        return [.. patterns.Take(MaximumCount)];
    }

    private static int AtLeastOne(double count) => Math.Max(1, (int)Math.Ceiling(count - Hair));

    private (PeakPattern[] Patterns, bool GaveUp) OfAll(PeakPresence presence, int fewest, WorkContext work)
    {
        var sets = new ClosedSets(presence.RowsOfPeak, fewest, MostWaiting);
        PeakPattern[] patterns =
        [
            .. sets.List(presence.AllRows, work)
                .Where(set => set.Items.Length >= MinimumPeakCount)
                .Take(MaximumCount + 1)
                .Select(presence.Describe)
                .OrderByDescending(pattern => (pattern.SpectrumCount, pattern.PeakCount)),
        ];
        return (patterns, sets.GaveUp);
    }

    /// <summary>
    /// By support alone, the countless sets of common peaks would come before any that marks a class. So each class is
    /// searched on its own spectra. A set that is closed there is closed in all, and of the sets that cover the same
    /// spectra of the class it has the highest confidence.
    /// </summary>
    private (PeakPattern[] Patterns, bool GaveUp) OfEachClass(
        PeakPresence presence,
        int fewest,
        double confidence,
        WorkContext work
    )
    {
        var byClass = work.Map("Finding patterns", presence.Classes.Length, index =>
        {
            var members = presence.Classes[index];
            var sets = new ClosedSets(
                presence.RowsOfPeak,
                AtLeastOne(confidence * (fewest - presence.UnlabelledCount)),
                MostWaiting / presence.Classes.Length
            );
            PeakPattern[] found =
            [
                .. sets.List(members.Rows, work.Nested())
                    .Where(set => set.Items.Length >= MinimumPeakCount && presence.Confidence(set) >= confidence)
                    .Select(presence.Describe)
                    .Where(pattern => pattern.SpectrumCount >= fewest && pattern.BestClass == members.Class)
                    .Take(MaximumCount + 1),
            ];
            return (Patterns: found, sets.GaveUp);
        });
        var ranked = byClass
            .SelectMany(own => own.Patterns)
            .OrderByDescending(pattern =>
                (pattern.ClassSupport[pattern.BestClass!], pattern.Confidence[pattern.BestClass!])
            );
        return ([.. ranked], byClass.Any(own => own.GaveUp));
    }

    private void RequireUsable(FeatureTable table)
    {
        if (table.Rows.Count == 0)
        {
            throw new MsToolsException("The table has no rows, so there is nothing to search. Check how it was made.");
        }

        if (
            table.MassRange is not null
            && RecipeMatch.FeatureStep(table.Recipe)?.Action is PeakColumns { Missing: not MissingPeak.Zero }
        )
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "The table fills in missing peaks, so it no longer says which spectra have them. "
                    + "Use Group-PeakClass -Missing Zero, or pipe in the spectra."
            );
        }

        if (
            MinimumConfidence is not null
            && table.Rows.Select(row => row.Class).OfType<string>().Distinct().Count() < 2
        )
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-MinimumConfidence needs spectra of at least two classes. Label them, or leave it out."
            );
        }

        if (MinimumSupport > MaximumSupport)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-MinimumSupport is above -MaximumSupport, so no pattern can meet both. Lower the first."
            );
        }
    }

    private void WarnOfBounds(PeakPattern[] patterns, bool gaveUp, bool hasClasses, WorkContext work)
    {
        var cure =
            "To narrow the search, raise -MinimumSupport, or lower -MaximumSupport to leave out common peaks."
            + (
                hasClasses && MinimumConfidence is null
                    ? " For the patterns that mark a class, give -MinimumConfidence."
                    : ""
            );
        if (patterns.Length > MaximumCount)
        {
            work.Warn(
                $"The bound of {MaximumCount} patterns was hit: these are the most frequent, and there are more. "
                    + $"Raise -MaximumCount to see them. {cure}"
            );
        }
        else if (gaveUp)
        {
            work.Warn(
                $"The search hit its bound of {MostWaiting} sets, so less frequent patterns may be missing. {cure}"
            );
        }
        else if (patterns.Length == 0)
        {
            work.Warn("No pattern meets the limits. Lower -MinimumSupport, -MinimumPeakCount or -MinimumConfidence.");
        }
    }
}
