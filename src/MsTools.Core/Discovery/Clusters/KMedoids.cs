using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>
/// K-medoids for two or more clusters. One pass over a row's distances prices its swap with every medoid at once.
/// </summary>
internal sealed class KMedoids
{
    private const int Starts = 4;
    private const int MostRounds = 100;

    private readonly Triangle distances;
    private readonly int[] medoids;
    private readonly double[][] toMedoid;
    private readonly int[] labels;
    private readonly double[] nearest;
    private readonly double[] second;

    private KMedoids(Triangle distances, int count, SeededRandom random)
    {
        this.distances = distances;
        (medoids, labels) = Partitions.Seed(distances.Size, count, distances.CopyRow, random);
        nearest = new double[distances.Size];
        second = new double[distances.Size];
        toMedoid = Array.ConvertAll(medoids, _ => new double[distances.Size]);
        for (var cluster = 0; cluster < count; cluster++)
        {
            distances.CopyRow(medoids[cluster], toMedoid[cluster]);
        }

        Assign();
    }

    public static int[] Partition(Triangle distances, int count, int seed, WorkContext work) =>
        Partitions.BestOf(Starts, seed, work, random => new KMedoids(distances, count, random).Improve(work));

    private (int[] Labels, double Cost) Improve(WorkContext work)
    {
        var toCandidate = new double[labels.Length];
        var changes = new double[medoids.Length];
        var cost = nearest.Sum();
        for (int turn = 0, lastSwap = 0; turn < lastSwap + labels.Length && turn < MostRounds * labels.Length; turn++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var candidate = turn % labels.Length;
            distances.CopyRow(candidate, toCandidate);
            var shared = PriceSwaps(toCandidate, changes);
            var replaced = TensorPrimitives.IndexOfMin<double>(changes);
            if (shared + changes[replaced] < -1e-12 * cost && !medoids.Contains(candidate))
            {
                medoids[replaced] = candidate;
                (toMedoid[replaced], toCandidate) = (toCandidate, toMedoid[replaced]);
                Assign();
                cost = nearest.Sum();
                lastSwap = turn;
            }
        }

        return (labels, cost);
    }

    /// <summary>
    /// Returns the change in cost that every swap brings, and fills in what dropping each medoid adds to that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PriceSwaps(double[] toCandidate, double[] changes)
    {
        Array.Clear(changes);
        var shared = 0.0;
        for (var row = 0; row < labels.Length; row++)
        {
            var gain = double.MinNative(toCandidate[row] - nearest[row], 0);
            shared += gain;
            changes[labels[row]] += double.MinNative(toCandidate[row], second[row]) - nearest[row] - gain;
        }

        return shared;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assign()
    {
        Array.Fill(nearest, double.PositiveInfinity);
        Array.Fill(second, double.PositiveInfinity);
        for (var cluster = 0; cluster < medoids.Length; cluster++)
        {
            for (var row = 0; row < labels.Length; row++)
            {
                var distance = toMedoid[cluster][row];
                second[row] = double.MinNative(second[row], double.MaxNative(distance, nearest[row]));
                if (distance < nearest[row] || row == medoids[cluster])
                {
                    nearest[row] = distance;
                    labels[row] = cluster;
                }
            }
        }
    }
}
