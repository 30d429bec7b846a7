using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Features;

/// <summary>Groups the peaks of a set into classes by average linkage on their masses (Reynès et al. 2008).</summary>
/// <param name="Tolerance">The mass accuracy. Left out, see <see cref="MassAccuracy"/>.</param>
/// <param name="MinimumPresence">
/// The share of all spectra that must have a peak in a class. Left out, it is the paper's rule: half the size of the
/// smallest labelled class.
/// </param>
[Step("PeakClasses", "Group-PeakClass")]
public sealed record PeakClasses(
    MassTolerance? Tolerance = null,
    double? MinimumPresence = null,
    MissingPeak Missing = MissingPeak.Minimum
) : IFeatureRequest
{
    private const double PresenceWithoutLabels = 0.25;

    public double? MinimumPresence { get; } = Require.InRange(MinimumPresence, 0, 1);

    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        var accuracy = new MassAccuracy(spectra);
        Func<double, double> tolerance = Tolerance is null ? accuracy.At : Tolerance.At;
        var (mz, owners) = PoolPeaks(spectra);
        var starts = Tolerance is null
            ? NeighbourClusters.Starts(accuracy.Positions(mz), 1, work)
            : NeighbourClusters.Starts(mz, Tolerance, work);
        var fewest = FewestSpectra(spectra);
        var clusters = Describe(mz, owners, starts, spectra.Count);

        int[] kept = [.. Enumerable.Range(0, clusters.Length).Where(index => clusters[index].Spectra >= fewest)];
        if (kept.Length == 0)
        {
            throw new MsToolsException(
                mz.Length == 0
                    ? "No spectrum has a peak, so there are no peak classes. Lower -SignalToNoise in Find-SpectrumPeak."
                    : $"No peak class occurs in {fewest} of the {spectra.Count} spectra. "
                        + "Lower -MinimumPresence, or widen -Tolerance."
            );
        }

        var names = FeatureTables.ColumnNames([.. kept.Select(index => clusters[index].Mean)]);
        return new PeakColumns(
            [.. kept.Zip(names, (index, name) => Column(name, clusters, index, tolerance, spectra.Count))],
            Missing
        );
    }

    private int FewestSpectra(IReadOnlyList<Spectrum> spectra)
    {
        int[] sizes =
        [
            .. spectra
                .Where(spectrum => spectrum.Class is not null)
                .CountBy(spectrum => spectrum.Class!)
                .Select(pair => pair.Value),
        ];
        var count =
            MinimumPresence * spectra.Count
            ?? (sizes.Length > 1 ? sizes.Min() / 2.0 : PresenceWithoutLabels * spectra.Count);
        // A share such as 0.1 of 30 spectra means 3, although the product is a hair above 3.
        return Math.Max(1, (int)Math.Ceiling(count - 1e-9));
    }

    private static (double[] Mz, int[] Owners) PoolPeaks(IReadOnlyList<Spectrum> spectra)
    {
        var total = spectra.Sum(spectrum => spectrum.PeakList.Count);
        var mz = new double[total];
        var owners = new int[total];
        var at = 0;
        foreach (var (owner, spectrum) in spectra.Index())
        {
            if (!spectrum.HasPeakList)
            {
                throw new MsToolsException(
                    $"{spectrum.Name}: Its peaks have not been found yet. Put Find-SpectrumPeak before Group-PeakClass."
                );
            }

            foreach (var mass in spectrum.PeakList.Mz.AsSpan())
            {
                // The start of a SELDI axis lies below zero, where no ion can be.
                if (mass > 0)
                {
                    mz[at] = mass;
                    owners[at] = owner;
                    at++;
                }
            }
        }

        Array.Resize(ref mz, at);
        Array.Resize(ref owners, at);
        Array.Sort(mz, owners);
        return (mz, owners);
    }

    private static Cluster[] Describe(double[] mz, int[] owners, int[] starts, int spectra)
    {
        var lastSeenIn = new int[spectra];
        var clusters = new Cluster[starts.Length - 1];
        for (var index = 0; index < clusters.Length; index++)
        {
            var (first, end) = (starts[index], starts[index + 1]);
            var present = 0;
            var offsets = 0.0;
            for (var peak = first; peak < end; peak++)
            {
                if (lastSeenIn[owners[peak]] != index + 1)
                {
                    lastSeenIn[owners[peak]] = index + 1;
                    present++;
                }

                offsets += mz[peak] - mz[first];
            }

            clusters[index] = new(mz[first], mz[first] + offsets / (end - first), mz[end - 1], present);
        }

        return clusters;
    }

    /// <summary>
    /// A class reaches one tolerance from its mean, as a new peak would join it, but at most halfway to the next class.
    /// So the bounds alone put the training peaks where the clustering did, and new peaks by the same rule.
    /// </summary>
    private static FeatureColumn Column(
        string name,
        Cluster[] clusters,
        int index,
        Func<double, double> tolerance,
        int spectra
    )
    {
        var cluster = clusters[index];
        var below = index == 0 ? double.MinValue : Math.BitIncrement((clusters[index - 1].Last + cluster.First) / 2);
        var above = index == clusters.Length - 1 ? double.MaxValue : (cluster.Last + clusters[index + 1].First) / 2;
        return new()
        {
            Name = name,
            Mz = cluster.Mean,
            LowerMz = Math.Min(cluster.First, Math.Max(below, cluster.Mean - tolerance(cluster.Mean))),
            UpperMz = Math.Max(cluster.Last, Math.Min(above, cluster.Mean + tolerance(cluster.Mean))),
            Presence = (double)cluster.Spectra / spectra,
        };
    }

    private readonly record struct Cluster(double First, double Mean, double Last, int Spectra);
}
