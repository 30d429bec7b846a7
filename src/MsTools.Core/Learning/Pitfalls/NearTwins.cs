using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Judges from the distances within each class whether some samples are replicates of each other.</summary>
internal sealed class NearTwins
{
    public const int LargestFamily = 12;

    private const int NeighboursKept = 16;
    private const double LeastJump = 2.2;
    private const double LeastCertainty = 3;

    // Replicates mostly stand within this many lines of each other.
    private const int Nearby = 2;
    private const double LeastShareNearby = 0.4;

    private readonly double[][] distances;
    private readonly int[][] peers;

    // For each sample, the others of its class, the nearest first.
    private readonly int[][] neighbours;

    public NearTwins(double[][] distances, string?[] classes)
    {
        this.distances = distances;
        var byClass = Enumerable
            .Range(0, classes.Length)
            .GroupBy(sample => classes[sample] ?? "")
            .ToDictionary(members => members.Key, members => members.ToArray());
        peers = Array.ConvertAll(classes, label => byClass[label ?? ""]);
        neighbours = [.. peers.Select((own, sample) => Nearest(sample, own))];
    }

    /// <summary>Whether a sample's nearest is of its own family far more often than by chance.</summary>
    public bool BearOut(List<int[]> families)
    {
        var found = families.Sum(family => family.Count(sample => family.Contains(neighbours[sample][0])));
        var expected = families.Sum(family => family.Length * (family.Length - 1.0) / (peers[family[0]].Length - 1));
        var members = families.Sum(family => family.Length);
        return 2 * found >= members && IsBeyondChance(found, expected, members);
    }

    /// <summary>
    /// The samples with their twins, if the distance jumps after the first few neighbours. Among independent samples, k
    /// times the logarithm of its growth from the kth neighbour to the next is about the same for every k.
    /// </summary>
    public List<int[]> ByJump()
    {
        var growths = Enumerable
            .Range(1, NeighboursKept - 1)
            .Select(Growths)
            .TakeWhile(ofRank => 2 * ofRank.Count >= peers.Length)
            .ToList();
        var means = growths.ConvertAll(ofRank => ofRank.Average(one => one.Growth));
        for (var rank = 1; rank < LargestFamily && rank <= growths.Count && growths.Count > 3; rank++)
        {
            // A family that is half its class is rather a subtype.
            var own = growths[rank - 1].FindAll(one => 2 * peers[one.Sample].Length >= 5 * (rank + 1));
            var usual = OrderStatistics.Median([.. means.Where((_, index) => index != rank - 1)]);
            if (
                2 * own.Count >= peers.Length
                && IsJump([.. own.Select(one => one.Growth)], usual, familySize: rank + 1)
            )
            {
                return
                [
                    .. own.Where(one => one.Growth > usual)
                        .OrderByDescending(one => one.Growth)
                        .Select(one => WithNeighbours(one.Sample, rank)),
                ];
            }
        }

        return [];
    }

    /// <summary>The samples whose nearest stands next to them in the list, if far more do than by chance.</summary>
    public List<int[]> ByOrder()
    {
        int[] paired = [.. Enumerable.Range(0, peers.Length).Where(sample => neighbours[sample].Length > 0)];
        int PlaceOf(int sample) => Array.BinarySearch(peers[sample], sample);
        var found = Array.FindAll(paired, sample =>
            Math.Abs(PlaceOf(sample) - PlaceOf(neighbours[sample][0])) <= Nearby
        );
        var expected = paired.Sum(sample => Math.Min(1, 2.0 * Nearby / (peers[sample].Length - 1)));
        return
            found.Length >= Math.Max(LeastShareNearby * peers.Length, 2 * expected)
            && IsBeyondChance(found.Length, expected, paired.Length)
            ? [.. found.Select(sample => WithNeighbours(sample, 1))]
            : [];
    }

    // Nearest neighbours are often mutual, which doubles the variance.
    private static bool IsBeyondChance(int found, double expected, int count) =>
        found - expected > LeastCertainty * Math.Sqrt(2 * expected * (1 - expected / count));

    private static bool IsJump(double[] growths, double usual, int familySize)
    {
        var mean = growths.Average();

        // The members of a family all see the same jump, and so count as one.
        var families = (double)growths.Length / familySize;
        var spread = Math.Sqrt(growths.Average(growth => (growth - mean) * (growth - mean)));
        return mean > LeastJump * usual
            && mean - usual > LeastCertainty * Math.Max(spread, usual) / Math.Sqrt(families);
    }

    private int[] Nearest(int sample, int[] own)
    {
        var others = Array.FindAll(own, other => other != sample);
        Array.Sort(Array.ConvertAll(others, other => distances[sample][other]), others);
        return others[..Math.Min(others.Length, NeighboursKept)];
    }

    private int[] WithNeighbours(int sample, int count) => [sample, .. neighbours[sample][..count]];

    // The far half of a class thins out by itself.
    private List<(int Sample, double Growth)> Growths(int rank)
    {
        double Distance(int sample, int place) => Math.Max(1e-15, distances[sample][neighbours[sample][place]]);
        return
        [
            .. Enumerable
                .Range(0, peers.Length)
                .Where(sample => 5 * (rank + 1) <= 3 * peers[sample].Length && rank < neighbours[sample].Length)
                .Select(sample => (sample, rank * Math.Log(Distance(sample, rank) / Distance(sample, rank - 1)))),
        ];
    }
}
