using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>
/// Refines the committee that evolution chose. Many committees of its size fit the training set about equally
/// well. This looks for the one that would be right most often if each value moved a little, by the scatter of its
/// class.
/// </summary>
internal sealed class Refinement
{
    private const int MostPeaks = 64;
    private const int MostCuts = 24;
    private const int MostSweeps = 6;

    // The scale of that move, in standard deviations. Its tails are Student's with two degrees of freedom, so a wider
    // margin still counts where all the spectra are safe.
    private const double Scatter = 0.6;

    // What a spectrum that is right as it was measured counts, beside its chance. Skewed features need this.
    private const double MeasuredWeight = 0.25;

    private readonly Vote[] evolved;
    private readonly Vote[] candidates;

    /// <param name="pool">Its rows must all belong to its pair of classes.</param>
    public Refinement(StumpPool pool, int[] stumps)
    {
        evolved = Array.ConvertAll(stumps, stump =>
        {
            var (_, threshold, firstIsAbove) = pool.Describe(stump);
            return new Vote(pool.Peaks[pool.PeakOf(stump)], threshold, firstIsAbove, pool.Sides);
        });
        var peaks = pool
            .Peaks.OrderByDescending(peak => Math.Abs(peak.Effect))
            .Take(MostPeaks)
            .Union(evolved.Select(vote => vote.Peak));
        candidates =
        [
            .. peaks.SelectMany(peak =>
                Cuts(peak).Select(cut => new Vote(peak, peak.Threshold(cut), peak.Effect > 0, pool.Sides))
            ),
        ];
    }

    /// <param name="leastGain">
    /// The expected accuracy that three stumps must gain over a lone one, which nothing outvotes when its peak fails.
    /// </param>
    public (int Column, double Threshold, bool FirstIsAbove)[] Run(double leastGain)
    {
        var committee = Refine(evolved);
        if (committee is [var lone])
        {
            var strongest = candidates.OrderByDescending(vote => vote.Chances.Sum());
            Vote[] three = [.. strongest.Prepend(lone).DistinctBy(vote => vote.Peak).Take(3)];
            if (three.Length == 3 && ExpectedAccuracy(Refine(three)) - lone.Chances.Average() > leastGain)
            {
                committee = three;
            }
        }

        return Array.ConvertAll(committee, vote => (vote.Peak.Column, vote.Threshold, vote.FirstIsAbove));
    }

    private static double ExpectedAccuracy(Vote[] three) =>
        three[0]
            .Chances.Zip(three[1].Chances, three[2].Chances)
            .Average(row => row.First * row.Second + (row.First + row.Second - 2 * row.First * row.Second) * row.Third);

    /// <summary>
    /// Replaces one stump after the other, in place, by the best that goes with the rest, until none changes.
    /// </summary>
    private Vote[] Refine(Vote[] committee)
    {
        for (int turn = 0, settled = 0; turn < MostSweeps * committee.Length && settled < committee.Length; turn++)
        {
            var place = turn % committee.Length;
            var best = BestAt(committee, place);
            settled = best == committee[place] ? settled + 1 : 1;
            committee[place] = best;
        }

        return committee;
    }

    private static IEnumerable<int> Cuts(PeakProfile peak) =>
        Enumerable
            .Range(0, MostCuts)
            .Select(step => (int)((step + 0.5) / MostCuts * peak.CutCount))
            .Append(peak.BestCut)
            .Distinct();

    private Vote BestAt(Vote[] committee, int place)
    {
        Vote[] others = [.. committee.Where((_, index) => index != place)];
        var rows = committee[place].Chances.Length;
        var likely = Deciding(others, rows, chance => chance);
        var measured = Deciding(others, rows, chance => chance > 0.5 ? 1 : 0);
        return candidates
            .Where(vote => Array.TrueForAll(others, other => other.Peak != vote.Peak))
            .Prepend(committee[place])
            .MaxBy(vote => vote.Worth(likely, measured))!;
    }

    /// <summary>For each row, the chance that the others are one right vote short of a majority.</summary>
    private static double[] Deciding(Vote[] others, int rows, Func<double, double> read)
    {
        var deciding = new double[rows];
        var right = new double[(others.Length + 1) / 2 + 1];
        for (var row = 0; row < deciding.Length; row++)
        {
            Array.Clear(right);
            right[0] = 1;
            foreach (var other in others)
            {
                var chance = read(other.Chances[row]);
                for (var count = right.Length - 1; count >= 0; count--)
                {
                    right[count] = right[count] * (1 - chance) + (count > 0 ? right[count - 1] * chance : 0);
                }
            }

            deciding[row] = right[^1];
        }

        return deciding;
    }

    /// <summary>A stump, with its chance of being right in each row.</summary>
    private sealed class Vote
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Vote(PeakProfile peak, double threshold, bool firstIsAbove, int[] sides)
        {
            Peak = peak;
            Threshold = threshold;
            FirstIsAbove = firstIsAbove;
            Chances = new double[sides.Length];

            // Even a stump that was right in all n rows fails in the next once in 2n + 2 times, by Jeffreys's estimate.
            var mostOverEven = 0.5 - 0.5 / (sides.Length + 1);
            for (var row = 0; row < sides.Length; row++)
            {
                var room = (peak.Values[row] - threshold) * (firstIsAbove == (sides[row] == 0) ? 1 : -1);
                var spread = Scatter * (sides[row] == 0 ? peak.Spreads.First : peak.Spreads.Second) / room;
                Chances[row] =
                    room == 0 ? 0.5 : 0.5 + double.CopySign(mostOverEven, room) / Math.Sqrt(1 + 2 * spread * spread);
            }
        }

        public PeakProfile Peak { get; }

        public double Threshold { get; }

        public bool FirstIsAbove { get; }

        public double[] Chances { get; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Worth(double[] likely, double[] measured)
        {
            var sum = 0.0;
            for (var row = 0; row < Chances.Length; row++)
            {
                sum += likely[row] * Chances[row] + (Chances[row] > 0.5 ? MeasuredWeight * measured[row] : 0);
            }

            return sum;
        }
    }
}
