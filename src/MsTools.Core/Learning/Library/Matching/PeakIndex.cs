using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MsTools.Core.Learning;

/// <summary>
/// The peaks of all entries in one list by mass. A query visits only the peaks near its own, and learns for every entry
/// a ceiling on its score, so that few entries need to be scored in full.
/// </summary>
internal sealed class PeakIndex
{
    // The range of drifts is cut into one slot for each lane of a vector.
    private const float HalfSlot = 1f / 8;

    // Covers the rounding of single precision.
    private const float Slack = 1e-3f;

    // So many peaks are a crowd if they lie within this share of a tolerance.
    private const int Crowd = 16;
    private const float WidestCrowd = 0.05f;

    private readonly bool isCoarse;
    private readonly int entryCount;
    private readonly double[] masses;
    private readonly Posting[] postings;

    /// <param name="isCoarse">
    /// Lets crowded peaks share their closeness, for slightly higher ceilings. Every peak must then be fully trusted.
    /// </param>
    public PeakIndex(WeightedPeaks[] entries, bool isCoarse = false)
    {
        this.isCoarse = isCoarse;
        entryCount = entries.Length;
        masses = new double[entries.Sum(entry => entry.Mz.Length)];
        postings = new Posting[masses.Length];
        for (int entry = 0, at = 0; entry < entries.Length; entry++)
        {
            entries[entry].Mz.CopyTo(masses, at);
            for (var peak = 0; peak < entries[entry].Mz.Length; peak++)
            {
                postings[at++] = new(
                    entry,
                    (float)entries[entry].Weights[peak],
                    (float)(1 - entries[entry].Trust[peak])
                );
            }
        }

        Array.Sort(masses, postings);
    }

    /// <summary>For each entry, a number that its score cannot exceed at any drift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Ceilings(EntryMatcher matcher)
    {
        // For each entry and slot, the most that pairs can add to the cosine's product, and take from the query's
        // squared length.
        var rented = ArrayPool<Vector256<float>>.Shared.Rent(2 * entryCount);
        rented.AsSpan(0, 2 * entryCount).Clear();
        var products = rented.AsSpan(0, entryCount);
        var shortenings = rented.AsSpan(entryCount, entryCount);
        for (var peak = 0; peak < matcher.Query.Mz.Length; peak++)
        {
            Vote(matcher, peak, products, shortenings);
        }

        var ceilings = new float[entryCount];
        for (var entry = 0; entry < entryCount; entry++)
        {
            var cosines =
                products[entry]
                / Vector256.Sqrt(
                    Vector256.MaxNative(Vector256.Create(1 - Slack) - shortenings[entry], Vector256.Create(1e-30f))
                );
            var half = Vector128.MaxNative(cosines.GetLower(), cosines.GetUpper());
            ceilings[entry] =
                float.MaxNative(float.MaxNative(half[0], half[1]), float.MaxNative(half[2], half[3])) + Slack;
        }

        ArrayPool<Vector256<float>>.Shared.Return(rented);
        return ceilings;
    }

    /// <summary>
    /// Adds to each slot what each nearby peak would give at the drift within that slot that suits it best.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Vote(
        EntryMatcher matcher,
        int peak,
        Span<Vector256<float>> products,
        Span<Vector256<float>> shortenings
    )
    {
        var mz = matcher.Query.Mz[peak];
        var tolerance = matcher.Tolerances[peak];
        var reach = matcher.Reaches[peak];
        var near = Profile.Between(masses, mz - reach - tolerance, mz + reach + tolerance);
        var nearMasses = masses.AsSpan(near);
        var nearPostings = postings.AsSpan(near);

        var slotReach = (float)(HalfSlot * reach / tolerance);
        var centres = Vector256.Create(-7f, -5, -3, -1, 1, 3, 5, 7) * slotReach;
        var weight = (float)matcher.Query.Weights[peak];
        var perDalton = 1 / tolerance;
        for (var i = 0; i < nearMasses.Length; i++)
        {
            var offset = (float)((mz - nearMasses[i]) * perDalton);
            var width =
                isCoarse && i + Crowd <= nearMasses.Length
                    ? (float)((nearMasses[i + Crowd - 1] - nearMasses[i]) * perDalton)
                    : 1;
            if (width < WidestCrowd)
            {
                var shared = weight * Closeness(offset - width / 2, centres, slotReach + width / 2);
                foreach (var member in nearPostings.Slice(i, Crowd))
                {
                    products[member.Entry] += shared * member.Weight;
                }

                i += Crowd - 1;
                continue;
            }

            var closeness = Closeness(offset, centres, slotReach);
            var posting = nearPostings[i];
            products[posting.Entry] += closeness * (weight * posting.Weight);
            if (posting.Doubt > 0)
            {
                shortenings[posting.Entry] += closeness * (weight * weight * posting.Doubt);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Closeness(float offset, Vector256<float> centres, float leeway)
    {
        var error = Vector256.MaxNative(
            Vector256.Abs(Vector256.Create(offset) - centres) - Vector256.Create(leeway),
            Vector256<float>.Zero
        );
        return Vector256.MaxNative(Vector256<float>.One - error * error, Vector256<float>.Zero);
    }

    /// <param name="Doubt">One minus the trust.</param>
    private readonly record struct Posting(int Entry, float Weight, float Doubt);
}
