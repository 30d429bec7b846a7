using System.Numerics.Tensors;
using MsTools.Core.Features;
using MsTools.Core.Recipes;

namespace MsTools.Core.Discovery;

/// <summary>Finds the closed frequent sets of peaks, the most frequent first.</summary>
/// <param name="MinimumSupport">The share of the spectra that must have a pattern.</param>
/// <param name="MaximumSupport">Peaks in a larger share of the spectra than this are left out beforehand.</param>
/// <param name="MinimumConfidence">Keeps only patterns whose confidence for their best class reaches this.</param>
/// <param name="MaximumCount">The most patterns to return.</param>
public sealed record PatternSearch(
    double MinimumSupport = 0.1, double MaximumSupport = 1, int MinimumPeakCount = 1, double? MinimumConfidence = null, int MaximumCount = 1000)
{
    internal int MostWaiting { get; init; } = 10_000_000;

    public PeakPattern[] Find(IReadOnlyList<Spectrum> spectra, MassTolerance? tolerance, WorkContext work)
    {
        if (spectra.FirstOrDefault(spectrum => !spectrum.HasPeakList) is { } profile)
        {
            throw new MsToolsException($"{profile.Name}: Its peaks have not been found yet. Put Find-SpectrumPeak before Find-PeakPattern.");
        }

        return Find(FeatureTables.Of(spectra, StepCatalog.Entry(new PeakClasses(tolerance, MinimumPresence: 0, MissingPeak.Zero)), work), work);
    }

    public PeakPattern[] Find(FeatureTable table, WorkContext work)
    {
        RequireUsable(table);
        var rows = table.Rows;

        // A share such as 0.1 of 30 spectra means 3, although the product is a hair above 3.
        var (least, most) = (Math.Max(1, (int)Math.Ceiling(MinimumSupport * rows.Count - 1e-9)), MaximumSupport * rows.Count + 1e-9);
        var peaks = table.Columns.Select((column, index) => (Column: column, Rows: ClosedSets.Bits(rows.Count, row => rows[row].Values[index] > 0)))
            .Where(peak => TensorPrimitives.PopCount<ulong>(peak.Rows) is var count && count >= least && count <= most).ToArray();
        var sets = new ClosedSets(Array.ConvertAll(peaks, peak => peak.Rows), rows.Count, least, MostWaiting);
        var classes = rows.Select(row => row.Class).OfType<string>().CountBy(label => label).OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => new ClassRows(pair.Key, pair.Value, ClosedSets.Bits(rows.Count, row => rows[row].Class == pair.Key))).ToArray();

        PeakPattern[] patterns =
        [
            .. sets.List(work).Where(set => set.Items.Length >= MinimumPeakCount)
                .Select(set => ByClass(classes, Array.ConvertAll(classes, members => sets.CountBoth(set.Rows, members.Rows))) with
                {
                    Peaks = [.. set.Items.Select(item => peaks[item].Column)],
                    Support = (double)set.Support / rows.Count,
                    SpectrumCount = set.Support,
                })
                .Where(pattern => MinimumConfidence is null || (pattern.BestClass is { } best && pattern.Confidence[best] >= MinimumConfidence))
                .Take(MaximumCount + 1),
        ];
        WarnOfBounds(patterns, sets.GaveUp, work);
        return [.. patterns.Take(MaximumCount).OrderByDescending(pattern => (pattern.SpectrumCount, pattern.PeakCount))];
    }

    private void RequireUsable(FeatureTable table)
    {
        if (table.Rows.Count == 0)
        {
            throw new MsToolsException("The table has no rows, so there is nothing to search. Check how it was made.");
        }

        if (table.MassRange is not null && RecipeMatch.FeatureStep(table.Recipe)?.Action is PeakColumns { Missing: not MissingPeak.Zero })
        {
            throw new MsToolsException(ErrorKind.InvalidArgument,
                "The table fills in missing peaks, so it no longer says which spectra have them. Use Group-PeakClass -Missing Zero, or pipe in the spectra.");
        }

        if (MinimumConfidence is not null && table.Rows.Select(row => row.Class).OfType<string>().Distinct().Count() < 2)
        {
            throw new MsToolsException(ErrorKind.InvalidArgument, "-MinimumConfidence needs spectra of at least two classes. Label them, or leave it out.");
        }

        if (MinimumSupport > MaximumSupport)
        {
            throw new MsToolsException(ErrorKind.InvalidArgument, "-MinimumSupport is above -MaximumSupport, so no pattern can meet both. Lower the first.");
        }
    }

    private void WarnOfBounds(PeakPattern[] patterns, bool gaveUp, WorkContext work)
    {
        const string Cure = "To narrow the search, raise -MinimumSupport, or lower -MaximumSupport to leave out common peaks.";
        if (patterns.Length > MaximumCount)
        {
            work.Warn($"The bound of {MaximumCount} patterns was hit: these are the most frequent, and more have a support of " +
                $"{DisplayText.Percent(patterns[^1].Support)} or less. Raise -MaximumCount to see them. {Cure}");
        }
        else if (gaveUp)
        {
            work.Warn($"The search hit its bound of {MostWaiting} sets, so less frequent patterns may be missing. {Cure}");
        }
        else if (patterns.Length == 0)
        {
            work.Warn("No pattern meets the limits. Lower -MinimumSupport, -MinimumPeakCount or -MinimumConfidence.");
        }
    }

    /// <param name="counts">How many spectra of each class have the pattern.</param>
    private static PeakPattern ByClass(ClassRows[] classes, int[] counts)
    {
        var (names, labelled, having) = (Array.ConvertAll(classes, members => members.Class), classes.Sum(members => members.Size), Math.Max(1, counts.Sum()));
        double[] shares = [.. counts.Zip(classes, (count, members) => (double)count / members.Size)];
        var highest = shares.DefaultIfEmpty().Max();
        return new()
        {
            BestClass = shares.Length > 1 && shares.Count(share => share == highest) == 1 ? names[Array.IndexOf(shares, highest)] : null,
            Confidence = new(names, counts.Select(count => (double)count / having)),
            Lift = new(names, shares.Select(share => share * labelled / having)),
            ClassSupport = new(names, shares),
        };
    }

    private sealed record ClassRows(string Class, int Size, ulong[] Rows);
}
