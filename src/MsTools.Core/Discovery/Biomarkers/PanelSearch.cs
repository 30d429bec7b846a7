using MsTools.Core.Numerics;
using MsTools.Core.Sampling;

namespace MsTools.Core.Discovery;

/// <summary>
/// Step 3 of KD3: the few candidates that together tell a class from the rest as well as all of them do.
/// </summary>
internal static class PanelSearch
{
    private const int Folds = 5;
    private const int Repeats = 3;
    private const int OthersAlwaysKept = 500;
    private const int OthersForEachOwn = 20;

    /// <summary>
    /// The modified binary search. It bisects for the shortest leading run that, with those already chosen, reaches the
    /// AUC of all; chooses the last of that run; and repeats among those ranked above it until the chosen ones suffice.
    /// </summary>
    /// <param name="aucOf">The AUC of a non-empty set of candidates, given by their ascending ranks.</param>
    /// <param name="slack">How much AUC may be given up for a shorter list.</param>
    public static (int[] Chosen, double Auc) Choose(int count, Func<int[], double> aucOf, double slack)
    {
        Dictionary<string, double> known = [];
        double Auc(int[] ranks)
        {
            var key = string.Join(',', ranks);
            if (!known.TryGetValue(key, out var auc))
            {
                auc = aucOf(ranks);
                known[key] = auc;
            }

            return auc;
        }

        var target = Auc([.. Enumerable.Range(0, count)]) - slack - 1e-12;
        int[] chosen = [];
        while (chosen.Length == 0 || Auc(chosen) < target)
        {
            // The chosen ones alone fall short, and with all that rank above them they suffice.
            var tooFew = 0;
            var enough = chosen.Length == 0 ? count : chosen[0];
            while (enough - tooFew > 1)
            {
                var middle = (tooFew + enough) / 2;
                if (Auc([.. Enumerable.Range(0, middle), .. chosen]) >= target)
                {
                    enough = middle;
                }
                else
                {
                    tooFew = middle;
                }
            }

            chosen = [enough - 1, .. chosen];
        }

        return (chosen, Auc(chosen));
    }

    /// <summary>
    /// The mean AUC of logistic regression over the test folds. Every set of candidates is judged on the same folds.
    /// </summary>
    public static Func<int[], double> CrossValidatedAuc(
        double[][] candidates,
        bool[] isPositive,
        int[] units,
        int seed,
        WorkContext work
    )
    {
        if (ThinnedRows(isPositive, seed) is { } kept)
        {
            candidates = Array.ConvertAll(candidates, values => Array.ConvertAll(kept, row => values[row]));
            units = Groupings.Renumber(Array.ConvertAll(kept, row => units[row]));
            isPositive = Array.ConvertAll(kept, row => isPositive[row]);
        }

        var splitter = new Splitter(Array.ConvertAll(isPositive, positive => positive ? 1 : 0), units);
        var smaller = Math.Min(isPositive.Count(positive => positive), isPositive.Count(positive => !positive));
        bool HasBoth(int[] rows) => rows.Any(row => isPositive[row]) && rows.Any(row => !isPositive[row]);
        Split[] splits =
        [
            .. Enumerable
                .Range(0, Repeats)
                .SelectMany(repeat => splitter.Folds(Math.Min(Folds, smaller), new SeededRandom(seed, repeat)))
                .Where(split => HasBoth(split.Train) && HasBoth(split.Test)),
        ];
        if (splits.Length == 0)
        {
            throw new MsToolsException(
                "The samples cannot be split so that both sides have every class. Measure more samples."
            );
        }

        return ranks =>
        {
            var features = Array.ConvertAll(ranks, rank => candidates[rank]);
            return work.Map("Choosing markers", splits.Length, index =>
                    Roc.Auc(
                        RidgeLogistic.LogOdds(features, isPositive, splits[index].Train, splits[index].Test),
                        Array.ConvertAll(splits[index].Test, row => isPositive[row])
                    )!.Value
                )
                .Average();
        };
    }

    /// <summary>
    /// Among hundreds of classes, each would be fitted against all the samples of the rest. The few samples of the
    /// class itself limit what an AUC can tell, so a random part of the rest does as well. Null if all are kept.
    /// </summary>
    private static int[]? ThinnedRows(bool[] isPositive, int seed)
    {
        var rows = Enumerable.Range(0, isPositive.Length).ToLookup(row => isPositive[row]);
        int[] others = [.. rows[false]];
        var most = Math.Max(OthersAlwaysKept, OthersForEachOwn * rows[true].Count());
        if (others.Length <= most)
        {
            return null;
        }

        new SeededRandom(seed, Repeats).Shuffle(others.AsSpan());
        return [.. rows[true].Concat(others.Take(most)).Order()];
    }
}
