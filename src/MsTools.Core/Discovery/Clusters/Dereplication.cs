using MsTools.Core.Features;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>Learns from the replicates of a set how far one isolate varies.</summary>
internal static class Dereplication
{
    private const int FewestSamples = 3;

    // Covers nine of ten isolates. A higher share would let one bad spot set the cut.
    private const double Covered = 0.9;

    /// <summary>A distance within which the spectra of most samples lie from each other.</summary>
    public static double Height(IReadOnlyList<Specimen> specimens, Triangle distances, WorkContext work)
    {
        double[] widths =
        [
            .. Samples(specimens).Select(rows => rows.Max(one => rows.Max(other => distances[one, other]))),
        ];
        if (widths.Length == 0)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-Dereplicate learns from replicates, and no Sample has two spectra. Name the samples with -Pattern or "
                    + "-SampleSheet of Import-Spectrum, or cut the tree with -Height."
            );
        }

        if (widths.Length < FewestSamples)
        {
            work.Warn(
                $"Only {widths.Length} of the samples have replicates, too few to show how an isolate varies. Measure "
                    + "more."
            );
        }

        return OrderStatistics.Quantile(widths, Covered);
    }

    public static void WarnOfPartedSamples(IReadOnlyList<Specimen> specimens, int[] labels, WorkContext work)
    {
        var parted = Samples(specimens).Where(rows => rows.Any(row => labels[row] != labels[rows[0]])).ToList();
        if (parted.Count > 0)
        {
            work.Warn(
                $"The replicates of {parted.Count} of the samples fall into several clusters: "
                    + $"{DisplayText.Some(parted.Select(rows => specimens[rows[0]].Sample!))}. Check them for a poor "
                    + "or swapped spot."
            );
        }
    }

    public static void WarnOfMixedClusters(IReadOnlyList<Specimen> specimens, int[] labels, WorkContext work)
    {
        var mixed = Groupings
            .Members(labels)
            .Select(rows => rows.Select(row => specimens[row].Class).OfType<string>().Distinct().ToList())
            .Where(classes => classes.Count > 1)
            .ToList();
        if (mixed.Count > 0)
        {
            work.Warn(
                $"Several classes share {mixed.Count} of the clusters, such as "
                    + $"{DisplayText.Some(mixed.MaxBy(classes => classes.Count)!)}. They differ no more than "
                    + "replicates do, so a shared cluster does not show that isolates are the same."
            );
        }
    }

    private static IEnumerable<int[]> Samples(IReadOnlyList<Specimen> specimens) =>
        Enumerable
            .Range(0, specimens.Count)
            .Where(row => specimens[row].Sample is not null)
            .GroupBy(row => (specimens[row].Sample, specimens[row].SampleParent))
            .Select(rows => rows.ToArray())
            .Where(rows => rows.Length > 1);
}
