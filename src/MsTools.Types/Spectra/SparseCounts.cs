namespace MsTools;

/// <summary>
/// Where most counts are zeros and ones, the scatter of neighbouring points is no measure of the noise, and a single
/// ion passes for a peak. The statistics of counting tell instead, but only before a step has changed the counts. So
/// this runs on the raw points. Saved models rely on this rule.
/// </summary>
internal static class SparseCounts
{
    private const int FewestPoints = 128;
    private const int PointsSampled = 64;
    private const int HighestSparseCount = 2;
    private const int PointsInBlock = 128;
    private const int PointsInPart = 16;
    private const int BlocksToEachSide = 4;

    // In standard deviations. Pure counting noise passes this in about one spectrum of ten.
    private const double LeastExcess = 4.5;
    private const double UpperQuartileOfNormal = 0.6745;

    private const double LeastDip = 4;

    private const int FewestLoneCounts = 20;
    private const double HighestUsualLoneCount = 4;
    private const double MostCountsOfIon = 8;

    // In points. Narrow and wide peaks each find a window that suits them.
    private static readonly int[] Windows = [3, 9, 27, 81];

    /// <summary>
    /// The top of each peak that the counts bear out, by ascending m/z. Null unless the counts are sparse.
    /// </summary>
    public static ValueList<MassRange>? Signal(Series mz, Series intensity)
    {
        if (mz.Length < FewestPoints || !MayBeCounts(intensity.AsSpan()))
        {
            return null;
        }

        var points = new Points(mz, intensity);
        if (OmittedZeros.AreIn(mz, intensity))
        {
            try
            {
                points = OmittedZeros.Restore(mz, intensity);
            }
            catch (MsToolsException)
            {
                // The first step that needs the zeros reports this.
                return null;
            }
        }

        return AreSparse(points.Intensity.AsSpan()) ? Summits(points) : null;
    }

    private static bool IsCount(double value) => value >= 0 && double.IsInteger(value);

    private static bool MayBeCounts(ReadOnlySpan<double> values) => CountInSample(values, IsCount) == PointsSampled;

    private static bool AreSparse(ReadOnlySpan<double> counts) =>
        2 * CountInSample(counts, count => count <= HighestSparseCount) >= PointsSampled
        && Array.TrueForAll(counts.ToArray(), IsCount);

    private static int CountInSample(ReadOnlySpan<double> values, Predicate<double> test)
    {
        var count = 0;
        for (long i = 0; i < PointsSampled; i++)
        {
            count += test(values[(int)(i * values.Length / PointsSampled)]) ? 1 : 0;
        }

        return count;
    }

    private static ValueList<MassRange> Summits(Points points)
    {
        var countsOfIon = CountsOfIon(points.Intensity);
        var sums = new double[points.Mz.Length + 1];
        for (var i = 0; i < points.Mz.Length; i++)
        {
            sums[i + 1] = sums[i] + points.Intensity[i] / countsOfIon;
        }

        var background = Background(sums);
        var isTaken = new bool[points.Mz.Length];
        List<MassRange> summits = [];
        foreach (var window in Windows)
        {
            // A wider window is only for what a narrower one has missed.
            var tops = Tops(Excess(sums, background, window))
                .Where(top => !isTaken.AsSpan(top.First..(top.Last + window)).Contains(true))
                .ToList();
            foreach (var (first, last) in tops)
            {
                isTaken.AsSpan(first..(last + window)).Fill(true);
                summits.Add(new(points.Mz[first], points.Mz[last + window - 1]));
            }
        }

        return [.. summits.OrderBy(summit => summit.Minimum)];
    }

    /// <summary>
    /// A real detector gives one ion anything from one count to a dozen, and it is the ions that follow the statistics
    /// of counting. The counts that stand alone between zeros show how large an ion is.
    /// </summary>
    private static double CountsOfIon(Series counts)
    {
        double[] lone =
        [
            .. Enumerable
                .Range(1, counts.Length - 2)
                .Where(i => counts[i] > 0 && counts[i - 1] == 0 && counts[i + 1] == 0)
                .Select(i => counts[i]),
        ];

        // Lone counts that are mostly high are no stray ions, but peaks on a coarse axis.
        if (lone.Length < FewestLoneCounts || Quantile(lone, 0.5) > HighestUsualLoneCount)
        {
            return 1;
        }

        // Where each ion is one count, two that coincide raise the ratio by the mean count.
        var ratio = lone.Sum(count => count * count) / lone.Sum();
        var meanCount = -Math.Log((double)counts.AsSpan().Count(0.0) / counts.Length);
        return Math.Clamp(ratio - meanCount, 1, MostCountsOfIon);
    }

    /// <summary>
    /// The mean count in each block, from the blocks around it. The higher side counts, so that a falling baseline is
    /// no signal.
    /// </summary>
    private static double[] Background(double[] sums)
    {
        var means = new double[(sums.Length - 1) / PointsInBlock];
        for (var block = 0; block < means.Length; block++)
        {
            var starts = Enumerable
                .Range(0, PointsInBlock / PointsInPart)
                .Select(part => block * PointsInBlock + part * PointsInPart);
            double[] parts = [.. starts.Select(start => sums[start + PointsInPart] - sums[start]).Order()];

            // The middle parts leave out the peaks.
            means[block] = parts[2..^2].Average() / PointsInPart;
        }

        double Median(int first, int last) =>
            Quantile(means[Math.Max(0, first)..Math.Min(means.Length, last + 1)], 0.5);
        return
        [
            .. means.Select(
                (_, block) => Math.Max(Median(block - BlocksToEachSide, block), Median(block, block + BlocksToEachSide))
            ),
        ];
    }

    /// <summary>By how many standard deviations the window that starts at each point exceeds its background.</summary>
    private static double[] Excess(double[] sums, double[] background, int window)
    {
        var excess = new double[sums.Length - window];
        for (var start = 0; start < excess.Length; start++)
        {
            // Anscombe's root gives a count the same spread whatever its mean.
            var expected = window * background[Math.Min((start + window / 2) / PointsInBlock, background.Length - 1)];
            excess[start] = 2 * (Math.Sqrt(sums[start + window] - sums[start] + 0.375) - Math.Sqrt(expected + 0.375));
        }

        // Where counts are too dense to stand alone, only their scatter shows that an ion gives several.
        var spread = Math.Max(1, Quantile([.. excess], 0.75) / UpperQuartileOfNormal);
        return Array.ConvertAll(excess, value => value / spread);
    }

    /// <summary>The stretches around the maxima from which the curve clearly falls to both sides.</summary>
    private static IEnumerable<(int First, int Last)> Tops(double[] excess)
    {
        for (var apex = 1; apex + 1 < excess.Length; apex++)
        {
            if (excess[apex] > LeastExcess && Edge(excess, apex, -1) is { } first && Edge(excess, apex, 1) is { } last)
            {
                yield return (first, last);
            }
        }
    }

    /// <summary>The last point before the curve has clearly fallen. Null if it rises above the apex first.</summary>
    private static int? Edge(double[] excess, int apex, int direction)
    {
        for (var i = apex + direction; (uint)i < (uint)excess.Length; i += direction)
        {
            // Of equal maxima, the first counts.
            if (excess[i] > excess[apex] || (direction < 0 && excess[i] == excess[apex]))
            {
                return null;
            }

            if (excess[i] < excess[apex] - LeastDip)
            {
                return i - direction;
            }
        }

        return null;
    }

    private static double Quantile(double[] values, double share)
    {
        Array.Sort(values);
        return values[(int)(share * (values.Length - 1))];
    }
}
