using System.Numerics;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// The stumps that the genetic algorithm has tried for one pair of classes, each known by a number. What a stump does
/// on the training rows is worked out once, as bit sets.
/// </summary>
internal sealed class StumpPool
{
    /// <summary>
    /// The distances from the threshold, in standard deviations, at which a vote is tested for being safe.
    /// </summary>
    public static readonly double[] Bands = [0.25, 0.5, 1, 2, 4, 8];

    private readonly PeakProfile[] peaks;
    private readonly double[] cumulativeRanges;
    private readonly int[]?[] known;
    private readonly int[] sides;
    private readonly int stride;
    private Entry[] entries = new Entry[1024];
    private ulong[] bits;
    private int count;

    /// <param name="rows">The rows that the bit sets cover. They may include other classes than the pair's.</param>
    public StumpPool(TrainingSet set, int[] rows, (int First, int Second) pair)
    {
        int SideOf(int label) =>
            label == pair.First ? 0
            : label == pair.Second ? 1
            : -1;
        sides = Array.ConvertAll(rows, row => SideOf(set.Labels[row]));
        First = RowSet.Of(rows.Length, row => sides[row] == 0);
        Second = RowSet.Of(rows.Length, row => sides[row] == 1);
        peaks =
        [
            .. Enumerable
                .Range(0, set.ColumnCount)
                .Select(column => new PeakProfile(column, Gather(set, rows, column), sides))
                .Where(peak => peak.CutCount > 0),
        ];
        if (peaks.Length == 0)
        {
            throw new MsToolsException(
                $"No feature differs among the spectra of '{set.Classes[pair.First]}' and "
                    + $"'{set.Classes[pair.Second]}'. Check that they are not copies of one spectrum, "
                    + "or lower -MinimumPresence in Group-PeakClass."
            );
        }

        var total = 0.0;
        cumulativeRanges = Array.ConvertAll(peaks, peak => total += peak.Range);
        known = new int[peaks.Length][];
        Words = First.Length;
        SafeWords = (Bands.Length * Words + Vector<ulong>.Count - 1) / Vector<ulong>.Count * Vector<ulong>.Count;
        stride = Words + SafeWords;
        bits = new ulong[entries.Length * stride];
        RowCount = sides.Count(side => side >= 0);
    }

    /// <summary>The rows of the pair's first class.</summary>
    public ulong[] First { get; }

    public ulong[] Second { get; }

    public int Words { get; }

    /// <summary>The length of <see cref="Safe"/>: a set for each band, padded to whole vectors.</summary>
    public int SafeWords { get; }

    /// <summary>How many rows the two classes have.</summary>
    public int RowCount { get; }

    public int PeakCount => peaks.Length;

    public IReadOnlyList<PeakProfile> Peaks => peaks;

    /// <summary>For each row, 0 for the pair's first class, 1 for its second, and -1 for any other.</summary>
    public int[] Sides => sides;

    /// <summary>The rows in which the stump votes for the first class, going by all the training rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> VotesFirst(int stump) => bits.AsSpan(stump * stride, Words);

    /// <summary>
    /// For each band, the rows in which the stump is right even if the value moves that far towards the threshold.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Safe(int stump) => bits.AsSpan(stump * stride + Words, SafeWords);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeakOf(int stump) => entries[stump].Peak;

    public (int Column, double Threshold, bool FirstIsAbove) Describe(int stump)
    {
        var (peak, cut, firstIsAbove) = entries[stump];
        return (peaks[peak].Column, peaks[peak].Threshold(cut), firstIsAbove);
    }

    /// <summary>Draws a peak with a chance that is proportional to its range.</summary>
    public int DrawPeakByRange(SeededRandom random) =>
        Math.Min(
            peaks.Length - 1,
            Profile.FirstAtOrAbove(cumulativeRanges, random.NextDouble() * cumulativeRanges[^1])
        );

    public int AtBestThreshold(int peak) => Stump(peak, peaks[peak].BestCut);

    public int AtRandomThreshold(int peak, SeededRandom random) => Stump(peak, random.Next(peaks[peak].CutCount));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Gather(TrainingSet set, int[] rows, int column)
    {
        var values = new double[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            values[i] = set.Row(rows[i])[column];
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Stump(int peak, int cut)
    {
        // Numbers are kept one higher, so that a new array means "none yet".
        ref var number = ref (known[peak] ??= new int[peaks[peak].CutCount])[cut];
        if (number == 0)
        {
            if (count == entries.Length)
            {
                Array.Resize(ref entries, 2 * count);
                Array.Resize(ref bits, 2 * count * stride);
            }

            entries[count] = new(
                peak,
                cut,
                Tabulate(peaks[peak], peaks[peak].Threshold(cut), bits.AsSpan(count * stride, stride))
            );
            number = ++count;
        }

        return number - 1;
    }

    /// <summary>
    /// Fills a stump's bit sets, and returns whether it votes for the first class above its threshold (equations 1 and
    /// 2).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Tabulate(PeakProfile peak, double threshold, Span<ulong> sets)
    {
        var above = sets[..Words];
        RowSet.Above(peak.Values, threshold, above);
        var firstIsAbove =
            (long)RowSet.CountShared(above, First) * RowSet.CountShared(Second, Second)
            >= (long)RowSet.CountShared(above, Second) * RowSet.CountShared(First, First);
        var (upperRows, lowerRows) = firstIsAbove ? (First, Second) : (Second, First);
        var (upperSpread, lowerSpread) = firstIsAbove ? peak.Spreads : (peak.Spreads.Second, peak.Spreads.First);

        Span<ulong> notClear = Words <= 64 ? stackalloc ulong[Words] : new ulong[Words];
        for (var band = 0; band < Bands.Length; band++)
        {
            var safe = sets.Slice((band + 1) * Words, Words);
            RowSet.Above(peak.Values, threshold + Bands[band] * upperSpread, safe);
            RowSet.Above(peak.Values, threshold - Bands[band] * lowerSpread, notClear);
            for (var word = 0; word < Words; word++)
            {
                safe[word] = (safe[word] & upperRows[word]) | (~notClear[word] & lowerRows[word]);
            }
        }

        for (var word = 0; word < Words && !firstIsAbove; word++)
        {
            above[word] = ~above[word];
        }

        return firstIsAbove;
    }

    private readonly record struct Entry(int Peak, int Cut, bool FirstIsAbove);
}
