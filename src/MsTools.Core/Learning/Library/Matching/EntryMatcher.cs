using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>How well a query fits an entry.</summary>
/// <param name="Score">
/// The weaker of what the peaks and their heights say. It never exceeds the score of the peaks.
/// </param>
/// <param name="Drift">The shift that fits best, from -1 to 1 times the most that is allowed.</param>
internal readonly record struct PeakFit(double Score, double PeakScore, double HeightCosine, double Drift);

/// <summary>The places of a query's peak and of its partner in an entry, and how near they lie, from 0 to 1.</summary>
internal readonly record struct PeakPair(int Query, int Entry, double Closeness, double Value);

/// <summary>
/// Scores one query against entries. The peak score is the cosine of the two weighted peak lists at the best drift,
/// less what chance alone would give. It keeps its buffers between calls, so it serves one thread.
/// </summary>
internal sealed class EntryMatcher
{
    /// <summary>
    /// Below this score lie the chance matches of a large library, whose order means nothing and could only be settled
    /// by scoring nearly every entry.
    /// </summary>
    public const double ChanceLevel = 0.3;

    private const int MostStepsEachWay = 200;
    private const int Refinements = 2;

    // Rounding makes a spectrum score exactly 1 against itself, and equal entries tie.
    private const int Digits = 12;

    // The density of an entry's peaks is measured this far to each side of a query's peak.
    private const double NeighbourhoodOfMass = 0.05;
    private const double NeighbourhoodInTolerances = 10;

    // The area under the closeness 1 - x² from -1 to 1.
    private const double ClosenessArea = 4.0 / 3;

    // Odd heights can cost no more than this leaves, so an entry with the right peaks still outranks a chance match.
    private const double LeastKeptShare = 1.0 / 3;

    private readonly HeightAgreement heights;
    private readonly PeakPair[] pairs;
    private readonly int steps;

    public EntryMatcher(WeightedPeaks query, SpectrumLibrary library, HeightAgreement heights)
    {
        Query = query;
        this.heights = heights;
        Tolerances = Array.ConvertAll(query.Mz, library.Tolerance.At);
        Reaches = Array.ConvertAll(query.Mz, library.MaximumDrift.At);
        pairs = new PeakPair[query.Mz.Length];

        // Steps of half a tolerance cannot step over a match.
        var widest = Reaches.Zip(Tolerances, (reach, width) => reach / width).DefaultIfEmpty().Max();
        steps = (int)Math.Clamp(Math.Ceiling(2 * widest - 1e-9), 1, MostStepsEachWay);
    }

    public WeightedPeaks Query { get; }

    /// <summary>The tolerance at each peak of the query, in daltons.</summary>
    public double[] Tolerances { get; }

    /// <summary>The largest drift at each peak of the query, in daltons.</summary>
    public double[] Reaches { get; }

    public PeakFit Fit(WeightedPeaks entry)
    {
        var drift = BestDrift(entry);
        var matched = pairs.AsSpan(0, Match(entry, drift, out var cosine));
        var peakScore = PeakScore(entry, matched, cosine);
        var heightCosine = Math.Round(heights.Cosine(Query, entry, matched), Digits);
        return new(
            Math.Clamp(heights.Score(heightCosine, entry.HeightScatter), LeastKeptShare * peakScore, peakScore),
            peakScore,
            heightCosine,
            drift
        );
    }

    /// <summary>As <see cref="Fit"/>, without the heights.</summary>
    public (double Score, double Drift) FitPeaks(WeightedPeaks entry)
    {
        var drift = BestDrift(entry);
        var matched = pairs.AsSpan(0, Match(entry, drift, out var cosine));
        return (PeakScore(entry, matched, cosine), drift);
    }

    public double HeightCosine(WeightedPeaks entry, double drift) =>
        Math.Round(heights.Cosine(Query, entry, pairs.AsSpan(0, Match(entry, drift, out _))), Digits);

    /// <summary>The summed value of the pairs, and how much of that chance explains.</summary>
    public (double Product, double Chance) Evidence(WeightedPeaks entry, double drift)
    {
        var strongest = 0.0;
        var count = Match(entry, drift, out var product);
        foreach (var pair in pairs.AsSpan(0, count))
        {
            strongest = Math.Max(strongest, pair.Value);
        }

        return (product, strongest + ChanceCosine(entry));
    }

    public ValueList<MatchedPeak> MatchedPeaks(WeightedPeaks entry, double drift) =>
        [
            .. pairs
                .Take(Match(entry, drift, out _))
                .Select(pair => new MatchedPeak
                {
                    Mz = Query.Mz[pair.Query],
                    Intensity = Query.Intensity[pair.Query],
                    LibraryMz = entry.Mz[pair.Entry],
                    LibraryIntensity = entry.Intensity[pair.Entry],
                    ErrorPpm =
                        1e6
                        * (Query.Mz[pair.Query] - drift * Reaches[pair.Query] - entry.Mz[pair.Entry])
                        / entry.Mz[pair.Entry],
                }),
        ];

    /// <param name="product">The sum of the values of the pairs.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PeakScore(WeightedPeaks entry, ReadOnlySpan<PeakPair> matched, double product)
    {
        // A peak that the entry does not trust loses its weight in the query too, which shortens the query.
        var strongest = 0.0;
        var squaredLength = 1.0;
        foreach (var (own, other, closeness, value) in matched)
        {
            strongest = Math.Max(strongest, value);
            squaredLength -= closeness * Query.Weights[own] * Query.Weights[own] * (1 - entry.Trust[other]);
        }

        // Some drift can nearly always be found that lines up one pair, so the strongest pair is no evidence.
        var free = strongest + ChanceCosine(entry);
        var length = Math.Sqrt(squaredLength);
        return product - free > 1e-12 && length > free
            ? Math.Min(1, Math.Round((product - free) / (length - free), Digits))
            : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BestDrift(WeightedPeaks entry)
    {
        var best = 0.0;
        var highest = 0.0;

        // From the middle outwards, so that of equal fits the smallest drift stands.
        for (var turn = 0; turn <= 2 * steps; turn++)
        {
            var drift = (double)(turn % 2 == 0 ? -turn / 2 : (turn + 1) / 2) / steps;
            Match(entry, drift, out var cosine);
            if (cosine > highest)
            {
                best = drift;
                highest = cosine;
            }
        }

        for (var turn = 0; turn < Refinements && highest > 0; turn++)
        {
            best = LeastSquaresDrift(entry, pairs.AsSpan(0, Match(entry, best, out _)));
        }

        return best;
    }

    /// <summary>
    /// The closeness is a parabola, so for given pairs the drift with the highest cosine has a closed form.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LeastSquaresDrift(WeightedPeaks entry, ReadOnlySpan<PeakPair> matched)
    {
        var (moment, inertia) = (0.0, 0.0);
        foreach (var (own, other, _, _) in matched)
        {
            var lever = Query.Weights[own] * entry.Weights[other] * Reaches[own] / (Tolerances[own] * Tolerances[own]);
            moment += lever * (Query.Mz[own] - entry.Mz[other]);
            inertia += lever * Reaches[own];
        }

        return inertia > 0 ? Math.Clamp(moment / inertia, -1, 1) : 0;
    }

    /// <summary>
    /// Pairs each peak of the query with the nearest of the entry, and returns the count. Of two claims, the stronger
    /// stands.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Match(WeightedPeaks entry, double drift, out double cosine)
    {
        var own = Query.Mz;
        var other = entry.Mz;
        var count = 0;
        cosine = 0;
        for (int i = 0, nearest = 0; i < own.Length && other.Length > 0; i++)
        {
            var mz = own[i] - drift * Reaches[i];
            while (nearest + 1 < other.Length && other[nearest + 1] - mz <= mz - other[nearest])
            {
                nearest++;
            }

            if (Math.Abs(mz - other[nearest]) >= Tolerances[i])
            {
                continue;
            }

            var error = (mz - other[nearest]) / Tolerances[i];
            var value = Query.Weights[i] * entry.Weights[nearest] * (1 - error * error);
            if (count > 0 && pairs[count - 1].Entry == nearest)
            {
                if (pairs[count - 1].Value >= value)
                {
                    continue;
                }

                cosine -= pairs[--count].Value;
            }

            pairs[count++] = new(i, nearest, 1 - error * error, value);
            cosine += value;
        }

        return count;
    }

    /// <summary>The cosine to expect if each peak of the query lay anywhere in its neighbourhood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ChanceCosine(WeightedPeaks entry)
    {
        var expected = 0.0;
        for (int i = 0, first = 0, end = 0; i < Query.Mz.Length; i++)
        {
            var mz = Query.Mz[i];
            var reach = Math.Max(NeighbourhoodOfMass * mz, NeighbourhoodInTolerances * Tolerances[i]);
            while (first < entry.Mz.Length && entry.Mz[first] < mz - reach)
            {
                first++;
            }

            while (end < entry.Mz.Length && entry.Mz[end] <= mz + reach)
            {
                end++;
            }

            expected +=
                Query.Weights[i] * entry.WeightBetween(first, end) * ClosenessArea * Tolerances[i] / (2 * reach);
        }

        return expected;
    }
}
