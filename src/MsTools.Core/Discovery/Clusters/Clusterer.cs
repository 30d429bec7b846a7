using System.Globalization;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>Clusters a set, and describes the result.</summary>
/// <param name="Method">Ward by default, as average and complete linkage spend clusters on single odd spectra.</param>
/// <param name="Count">The number of clusters. Without it or a height, the silhouette chooses.</param>
/// <param name="Height">Where to cut a tree: merges at this height or below stand.</param>
/// <param name="MaximumCount">The most clusters that the silhouette may choose.</param>
/// <param name="Dereplicate">Whether the replicates decide where the tree is cut.</param>
/// <param name="Bootstrap">How often the tree is built anew to find the support of its branches.</param>
public sealed record Clusterer(
    ClusterMethod Method = Clusterer.UsualMethod,
    int? Count = null,
    double? Height = null,
    int MaximumCount = 20,
    int Seed = SeededRandom.DefaultSeed,
    bool Dereplicate = false,
    int Bootstrap = 0
)
{
    public const ClusterMethod UsualMethod = ClusterMethod.Ward;

    // Below this mean silhouette, clusters are usually taken to be no real structure.
    private const double WeakSilhouette = 0.25;

    public bool IsHierarchical => Method is not (ClusterMethod.KMeans or ClusterMethod.KMedoids);

    /// <summary>
    /// K-means on more spectra than this finds its start, silhouettes and axes on a random sample of this size.
    /// </summary>
    internal int SampleSize { get; init; } = 2000;

    public SpectrumClustering Cluster(ComparedSet set, WorkContext work)
    {
        List<string> own = [];
        var clustering = Find(set, work with { OnWarning = work.OnWarning + (warning => own.Add(warning.Text)) });
        ValueList<string> warnings = [.. set.Warnings, .. own];
        return clustering with { SavedWarnings = warnings.Count == 0 ? null : warnings };
    }

    private SpectrumClustering Find(ComparedSet set, WorkContext work)
    {
        var size = set.Specimens.Count;
        if (Count > size)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"{size} spectra cannot make {Count} clusters. Give -Count a number up to {size}."
            );
        }

        var sample = Sample(set);
        var distances = set.Matrix(
            sample,
            copies: IsHierarchical ? 2 : 1,
            "Use -Method KMeans with -Distance Cosine, Correlation or Euclidean, which needs no matrix"
        );
        var geometry = new Geometry(distances, set.Measure);
        var merges = IsHierarchical ? Linkage.Tree(distances, Method, set.Measure, work) : [];

        merges = Bootstrap > 0 ? BranchSupport.Of(merges, set, this, work) : merges;
        var height = Dereplicate ? Dereplication.Height(set.Specimens, distances, work) : Height;

        var counts = height is null ? Counts(distances, work) : [1 + merges.Count(merge => merge.Height > height)];
        var partitions = Array.ConvertAll(counts, count => count == 1
                ? new int[sample.Length]
                : Method switch
                {
                    ClusterMethod.KMeans => KMeans.Partition(geometry, count, Seed, work),
                    ClusterMethod.KMedoids => KMedoids.Partition(distances, count, Seed, work),
                    _ => Linkage.Cut(merges, count),
                });
        var means = Array.ConvertAll(ClusterQuality.Silhouettes(distances, partitions, work), silhouettes =>
            silhouettes.Average()
        );
        var best = Array.IndexOf(means, means.Max());
        var isChosen = Count is null && height is null;
        if (isChosen)
        {
            WarnOfDoubtfulChoice(counts[best], means[best], work);
        }

        var labels = partitions[best];
        if (Dereplicate)
        {
            Dereplication.WarnOfPartedSamples(set.Specimens, labels, work);
            Dereplication.WarnOfMixedClusters(set.Specimens, labels, work);
        }

        var axes = PrincipalCoordinates.Of(geometry, work);
        if (sample.Length < size)
        {
            labels = KMeans.Extend(set.Embedding.Points, sample, labels, work);
            axes = Array.ConvertAll(axes, axis =>
                PrincipalCoordinates.Extend(axis, set.Embedding.Points, sample, work)
            );
        }

        return Describe(set, labels, axes, sample, distances, work) with
        {
            Merges = merges,
            CutHeight = IsHierarchical ? height ?? HeightOfCut(merges, counts[best]) : null,
            SilhouetteByCount = isChosen
                ? new(counts.Select(count => count.ToString(CultureInfo.InvariantCulture)), means)
                : new(),
        };
    }

    private int[] Sample(ComparedSet set)
    {
        int[] rows = [.. Enumerable.Range(0, set.Specimens.Count)];
        if (Method != ClusterMethod.KMeans || !set.HasPoints)
        {
            return rows;
        }

        new SeededRandom(Seed, stream: -1).Shuffle(rows.AsSpan());
        return [.. rows.Take(Math.Max(SampleSize, 2 * (Count ?? MaximumCount))).Order()];
    }

    /// <summary>The numbers of clusters to try.</summary>
    private int[] Counts(Triangle distances, WorkContext work)
    {
        var distinct = Partitions.DistinctRows(distances);
        if (Count is { } count)
        {
            return count <= distinct
                ? [count]
                : throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    distinct == 1
                        ? $"The spectra are all identical, so they cannot make {count} clusters. "
                            + "Check that the same file was not read again and again."
                        : $"Only {distinct} of the spectra differ from each other, "
                            + $"so they cannot make {count} clusters. Give -Count a number up to {distinct}."
                );
        }

        var most = Math.Min(MaximumCount, Math.Min(distinct, distances.Size - 1));
        if (most < 2)
        {
            work.Warn(
                distances.Size < 3
                    ? "A silhouette needs three spectra to choose the number of clusters, so there is one cluster. "
                        + "Give -Count for another number."
                    : "The spectra are all identical, so there is one cluster."
            );
        }

        return most < 2 ? [1] : [.. Enumerable.Range(2, most - 1)];
    }

    private void WarnOfDoubtfulChoice(int count, double silhouette, WorkContext work)
    {
        if (count > 1 && silhouette < WeakSilhouette)
        {
            work.Warn(
                $"The best silhouette, for {count} clusters, is only {DisplayText.Of(Math.Round(silhouette, 2))}: "
                    + "the spectra may form no clusters at all."
            );
        }
        else if (count == MaximumCount)
        {
            work.Warn(
                $"The silhouette chose {count} clusters, the most that it tried. "
                    + "Raise -MaximumCount to see whether more are better."
            );
        }
    }

    /// <summary>Halfway between the last merge that stands and the first that is undone.</summary>
    private static double HeightOfCut(ValueList<ClusterMerge> merges, int count)
    {
        var standing = merges.Count + 1 - count;
        var below = standing > 0 ? merges[standing - 1].Height : 0;
        return standing < merges.Count ? (below + merges[standing].Height) / 2 : below;
    }

    private SpectrumClustering Describe(
        ComparedSet set,
        int[] labels,
        PrincipalAxis[] axes,
        int[] sample,
        Triangle distances,
        WorkContext work
    )
    {
        var silhouettes = ClusterQuality.Silhouettes(distances, [Array.ConvertAll(sample, row => labels[row])], work)[
            0
        ];
        var agreement = ClusterQuality.Agreement(set.Specimens.Select(specimen => specimen.Class), labels);
        var clusters = Groupings.Members(labels);
        var intensities = set.Intensities;
        return new()
        {
            Method = Method,
            Measure = set.Measure,
            Recipe = set.Recipe,
            Silhouette = silhouettes.Average(),
            AdjustedRandIndex = agreement?.AdjustedRandIndex,
            FMeasure = agreement?.FMeasure,
            Entropy = agreement?.Entropy,
            ExplainedVariance = Series.From(axes.Select(axis => axis.Share)),
            Prototypes =
            [
                .. work.Map("Making prototypes", clusters.Length, cluster =>
                    Prototype(set, intensities, clusters[cluster]) with
                    {
                        Cluster = cluster + 1,
                        Medoid = set.Specimens[Medoid(clusters[cluster], sample, distances)].Name,
                    }
                ),
            ],
            Assignments =
            [
                .. set.Specimens.Select(
                    (specimen, row) =>
                        new ClusterAssignment
                        {
                            Name = specimen.Name,
                            Class = specimen.Class,
                            Sample = specimen.Sample,
                            Path = specimen.Path,
                            Metadata = specimen.Metadata,
                            Cluster = labels[row] + 1,
                            Silhouette = Array.BinarySearch(sample, row) is >= 0 and var place
                                ? silhouettes[place]
                                : null,
                            X = axes[0].Values[row],
                            Y = axes[1].Values[row],
                        }
                ),
            ],
        };
    }

    private static int Medoid(int[] members, int[] sample, Triangle distances)
    {
        int[] places = [.. members.Select(row => Array.BinarySearch(sample, row)).Where(place => place >= 0)];
        double Remoteness(int place)
        {
            var sum = 0.0;
            foreach (var other in places)
            {
                sum += distances[place, other];
            }

            return sum;
        }

        return places.Length == 0 ? members[0] : sample[places.MinBy(Remoteness)];
    }

    private static ClusterPrototype Prototype(ComparedSet set, IntensityRows intensities, int[] members)
    {
        var mz = intensities.Mz;
        var mean = Series.Own(intensities.Mean(members));
        if (intensities.IsCentroided && mz.Length > 0)
        {
            // The columns hold the peaks of the other clusters too.
            mz = Series.From(mz.Where((_, column) => mean[column] != 0));
            mean = Series.From(mean.Where(value => value != 0));
        }

        return new()
        {
            Size = members.Length,
            ClassSizes = new(
                members
                    .Select(row => set.Specimens[row].Class)
                    .OfType<string>()
                    .CountBy(label => label)
                    .OrderByDescending(pair => pair.Value)
            ),
            Mz = mz,
            Intensity = mean,
            IsCentroided = intensities.IsCentroided,
            Segments = set.Segmented is { } segmented
                ? Dsa.Summarize(Array.ConvertAll(members, row => segmented.Value[row]), mz, mean)
                : [],
        };
    }
}
