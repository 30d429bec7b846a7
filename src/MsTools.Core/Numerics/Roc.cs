namespace MsTools.Core.Numerics;

/// <summary>
/// The receiver operating characteristic of scores that are meant to be higher for the positive cases.
/// </summary>
public static class Roc
{
    /// <summary>
    /// The chance that a positive case outscores a negative one, a tie counting half. Null unless there are both.
    /// </summary>
    public static double? Auc(ReadOnlySpan<double> scores, ReadOnlySpan<bool> isPositive)
    {
        var positives = 0;
        var negatives = 0;
        var area = 0.0;
        foreach (var corner in Corners(scores, isPositive))
        {
            area += (corner.Negatives - negatives) * ((double)corner.Positives + positives) / 2;
            positives = corner.Positives;
            negatives = corner.Negatives;
        }

        return positives == 0 || negatives == 0 ? null : area / positives / negatives;
    }

    /// <summary>
    /// The curve from (0, 0) to (1, 1), with a point wherever it may turn. Empty unless there are both kinds of case.
    /// </summary>
    /// <remarks>Where the scores are all above 0, further cases that score 0 may be given by their number.</remarks>
    public static ValueList<RocPoint> Curve(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<bool> isPositive,
        int positivesAtZero = 0,
        int negativesAtZero = 0
    )
    {
        var corners = Corners(scores, isPositive);
        if (positivesAtZero + negativesAtZero > 0)
        {
            var last = corners.LastOrDefault();
            corners.Add((0, last.Positives + positivesAtZero, last.Negatives + negativesAtZero));
        }

        if (corners is not [.., { Positives: > 0, Negatives: > 0 } all])
        {
            return [];
        }

        return
        [
            new RocPoint(),
            .. corners
                .Where((_, index) => !IsOnStraight(corners, index))
                .Select(corner => new RocPoint
                {
                    Threshold = corner.Score,
                    FalsePositiveRate = (double)corner.Negatives / all.Negatives,
                    TruePositiveRate = (double)corner.Positives / all.Positives,
                }),
        ];
    }

    /// <summary>The same as <see cref="Auc"/>, from a curve.</summary>
    public static double? AreaUnder(ValueList<RocPoint> curve) =>
        curve.Count == 0
            ? null
            : Math.Min(
                1,
                curve
                    .Zip(curve.Skip(1), (from, to) =>
                        (to.FalsePositiveRate - from.FalsePositiveRate)
                        * (from.TruePositiveRate + to.TruePositiveRate)
                        / 2
                    )
                    .Sum()
            );

    private static bool IsOnStraight(List<(double Score, int Positives, int Negatives)> corners, int index)
    {
        var before = index == 0 ? default : corners[index - 1];
        return index + 1 < corners.Count
            && (before.Positives == corners[index + 1].Positives || before.Negatives == corners[index + 1].Negatives);
    }

    /// <summary>For each distinct score, from the highest down, how many cases of each kind reach it.</summary>
    private static List<(double Score, int Positives, int Negatives)> Corners(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<bool> isPositive
    )
    {
        var sorted = scores.ToArray();
        var kinds = isPositive.ToArray();
        Array.Sort(sorted, kinds);
        List<(double, int, int)> corners = [];
        var positives = 0;
        for (var i = sorted.Length - 1; i >= 0; i--)
        {
            positives += kinds[i] ? 1 : 0;
            if (i == 0 || sorted[i - 1] != sorted[i])
            {
                corners.Add((sorted[i], positives, sorted.Length - i - positives));
            }
        }

        return corners;
    }
}
