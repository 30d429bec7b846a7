using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>Class probabilities from those of each pair (Wu, Lin and Weng 2004, second method).</summary>
/// <remarks>
/// It solves the k + 1 equations directly, because the usual iteration divides by zero on a unanimous vote. The joint
/// genetic algorithm calls it millions of times, so it eliminates in place and allocates nothing.
/// </remarks>
internal sealed class PairwiseCoupling(int classCount)
{
    private readonly int size = classCount + 1;
    private readonly double[] system = new double[(classCount + 1) * (classCount + 2)];

    /// <summary>Each pair of classes once, in the order in which <see cref="Solve"/> takes their shares.</summary>
    public static (int First, int Second)[] Pairs(int classCount) =>
        [
            .. from first in Enumerable.Range(0, classCount)
            from second in Enumerable.Range(first + 1, classCount - first - 1)
            select (first, second),
        ];

    /// <param name="shares">For each pair, the probability of its first class, given that it is one of the two.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<double> shares, Span<double> probabilities)
    {
        if (classCount == 2)
        {
            probabilities[0] = shares[0];
            probabilities[1] = 1 - shares[0];
            return;
        }

        Build(shares);
        for (var pivot = 0; pivot < size; pivot++)
        {
            Eliminate(pivot);
        }

        for (var label = 0; label < classCount; label++)
        {
            // The solution is never negative, apart from rounding.
            probabilities[label] = Math.Clamp(Row(label)[size] / Row(label)[label], 0, 1) + 0.0;
        }
    }

    private Span<double> Row(int row) => system.AsSpan(row * (size + 1), size + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(ReadOnlySpan<double> shares)
    {
        Array.Clear(system);
        for (int first = 0, pair = 0; first < classCount; first++)
        {
            for (var second = first + 1; second < classCount; second++)
            {
                var won = shares[pair++];
                var lost = 1 - won;
                Row(first)[first] += lost * lost;
                Row(second)[second] += won * won;
                Row(first)[second] = Row(second)[first] = -won * lost;
            }

            Row(first)[classCount] = Row(classCount)[first] = 1;
        }

        Row(classCount)[size] = 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int pivot)
    {
        var largest = pivot;
        for (var row = pivot + 1; row < size; row++)
        {
            if (Math.Abs(Row(row)[pivot]) > Math.Abs(Row(largest)[pivot]))
            {
                largest = row;
            }
        }

        var lead = Row(pivot);
        for (var column = pivot; column <= size; column++)
        {
            (lead[column], Row(largest)[column]) = (Row(largest)[column], lead[column]);
        }

        for (var row = 0; row < size; row++)
        {
            var cells = Row(row);
            var factor = cells[pivot] / lead[pivot];
            for (var column = pivot; column <= size && row != pivot && factor != 0; column++)
            {
                cells[column] -= factor * lead[column];
            }
        }
    }
}
