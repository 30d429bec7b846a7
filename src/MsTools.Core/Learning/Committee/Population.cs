using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// The committees for one pair of classes, with the paper's crossover and mutation (sections 4.2, 4.5 and 4.6).
/// </summary>
/// <remarks>A committee is a run of stump numbers. It is never empty, and never holds a peak twice.</remarks>
internal sealed class Population
{
    /// <summary>The paper's λ, which leaves room for moving a threshold beside adding and dropping a peak.</summary>
    private const double JumpShare = 0.4;

    private readonly StumpPool pool;
    private readonly SeededRandom random;
    private readonly int capacity;
    private int[] stumps;
    private int[] nextStumps;
    private int[] sizes;
    private int[] nextSizes;

    public Population(StumpPool pool, int individuals, int maximumStumps, SeededRandom random)
    {
        this.pool = pool;
        this.random = random;
        capacity = maximumStumps;
        stumps = new int[individuals * capacity];
        nextStumps = new int[individuals * capacity];
        sizes = new int[individuals];
        nextSizes = new int[individuals];
        for (var individual = 0; individual < individuals; individual++)
        {
            for (var wanted = 1 + random.Next(capacity); wanted > 0; wanted--)
            {
                Add(individual, pool.AtBestThreshold(pool.DrawPeakByRange(random)));
            }
        }
    }

    public ReadOnlySpan<int> this[int individual] => stumps.AsSpan(individual * capacity, sizes[individual]);

    /// <summary>Makes the next generation of copies of these individuals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Select(ReadOnlySpan<int> parents)
    {
        for (var child = 0; child < parents.Length; child++)
        {
            this[parents[child]].CopyTo(nextStumps.AsSpan(child * capacity));
            nextSizes[child] = sizes[parents[child]];
        }

        (stumps, nextStumps) = (nextStumps, stumps);
        (sizes, nextSizes) = (nextSizes, sizes);
    }

    /// <summary>Crosses and mutates all but individual 0, the elite. Selection has left them in random order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Vary(double crossoverShare, double mutationShare)
    {
        var crossed = Math.Min(sizes.Length - 1, (int)Math.Round(crossoverShare * sizes.Length));
        for (var individual = 1; individual < crossed; individual += 2)
        {
            Cross(individual, individual + 1);
        }

        for (var individual = 1; individual < sizes.Length; individual++)
        {
            if (random.NextDouble() < mutationShare)
            {
                Mutate(individual);
            }
        }
    }

    /// <summary>
    /// Exchanges a run of places. An empty place is exchanged like a full one, which changes the sizes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cross(int one, int other)
    {
        var longest = Math.Max(sizes[one], sizes[other]);
        var length = 1 + random.Next(longest);
        var start = random.Next(Math.Min(capacity - length + 1, longest));

        // The parents move to the spare generation, which is free until the next selection.
        var mother = nextStumps.AsSpan(0, sizes[one]);
        var father = nextStumps.AsSpan(capacity, sizes[other]);
        this[one].CopyTo(mother);
        this[other].CopyTo(father);
        sizes[one] = 0;
        sizes[other] = 0;
        for (var place = 0; place < longest; place++)
        {
            var exchanged = place >= start && place < start + length;
            if (place < mother.Length)
            {
                Add(exchanged ? other : one, mother[place]);
            }

            if (place < father.Length)
            {
                Add(exchanged ? one : other, father[place]);
            }
        }
    }

    /// <summary>
    /// Drops a peak, adds one or moves a threshold, with chances from a Poisson prior on the size (equations 17 to 19).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mutate(int individual)
    {
        var size = sizes[individual];
        var usualSize = capacity / 2.0;
        var drop = size == 1 ? 0 : JumpShare * Math.Min(1, size / usualSize);
        var add = size == capacity ? 0 : JumpShare * Math.Min(1, usualSize / (size + 1));
        var members = stumps.AsSpan(individual * capacity, size);
        var choice = random.NextDouble();
        var place = random.Next(size);
        if (choice < drop)
        {
            members[(place + 1)..].CopyTo(members[place..]);
            sizes[individual]--;
        }
        else if (choice < drop + add)
        {
            Add(individual, pool.AtBestThreshold(random.Next(pool.PeakCount)));
        }
        else
        {
            members[place] = pool.AtRandomThreshold(pool.PeakOf(members[place]), random);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int individual, int stump)
    {
        var peak = pool.PeakOf(stump);
        foreach (var member in this[individual])
        {
            if (pool.PeakOf(member) == peak)
            {
                return;
            }
        }

        stumps[individual * capacity + sizes[individual]++] = stump;
    }
}
