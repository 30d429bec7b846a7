using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Blends members that score classes, and measures what the blend can expect.</summary>
internal sealed class ClassBlend
{
    private readonly FittedMember[] members;
    private readonly HeldOutUnits units;
    private readonly double[] baseline;

    // Of the rows that can be judged: their place in the set, their class, and the scores by member and row.
    private readonly int[] rows;
    private readonly int[] labels;
    private readonly double[][][] scores;

    public ClassBlend(FittedMember[] members, int[] allLabels, HeldOutUnits units)
    {
        this.members = members;
        this.units = units;
        var sizes = allLabels.CountBy(label => label).OrderBy(size => size.Key);
        baseline = [.. sizes.Select(size => Math.Log((double)size.Value / allLabels.Length))];
        var judged = units.Judged(units.KernelRows, allLabels);
        rows = Array.ConvertAll(judged, place => units.KernelRows[place]);
        labels = Array.ConvertAll(rows, row => allLabels[row]);
        scores = Array.ConvertAll(members, member =>
            Array.ConvertAll(judged, place => Array.ConvertAll(member.HeldOut, target => target[place]))
        );
    }

    public SpectrumEnsemble Model(WorkContext work)
    {
        if (labels.Distinct().Count() < 2)
        {
            return Uncalibrated(work);
        }

        var blend = new SoftmaxBlend(labels, rows.DistinctBy(row => units.Samples[row]).Count());
        var temperatures = work.Map("Calibrating", members.Length, member => blend.Temperature(scores[member]));
        int[] all = [.. Enumerable.Range(0, members.Length)];
        int[] onTable = [.. all.Where(member => members[member].Member.Kind != MemberKind.Profile)];
        int[][] choices = onTable.Length == all.Length ? [all] : [all, onTable];
        var factors = work.Map("Calibrating", choices.Length, choice => Factors(blend, choices[choice], temperatures));
        double[] weights = [.. temperatures.Select((temperature, member) => factors[0][member + 1] / temperature)];
        var rightness = Rightness([.. Enumerable.Range(0, rows.Length).Select(row => Blended(factors[0], row))]);
        var interval = Interval(rightness);
        return new()
        {
            Members =
            [
                .. all.Select(member =>
                    members[member].Member with
                    {
                        Weight = weights[member] / weights.Sum(),
                        Accuracy = Rightness(scores[member]).Average(),
                    }
                ),
            ],
            Baseline = Series.Own(baseline),
            Blend = Series.Own(factors[0]),
            BlendWithoutProfile = Series.Own(factors[^1]),
            ExpectedAccuracy = rightness.Average(),
            ExpectedAccuracyLimits = interval is null ? Series.Empty : Series.Own([interval.Lower, interval.Upper]),
        };
    }

    /// <summary>Keeps the members' shares in the blend, and takes out how sure it is as a whole.</summary>
    public static SpectrumEnsemble Unsharpened(SpectrumEnsemble model)
    {
        // The logarithms of a forest's votes span about four times as much as the scores of a regression.
        var spans = model.Members.Select(member => member.Kind == MemberKind.Forest ? 4.0 : 1.0);
        Series Rescaled(Series factors)
        {
            var sharpness = factors.Skip(1).Zip(spans, (factor, span) => factor * span).Sum();
            return Series.From(factors.Skip(1).Select(factor => factor / sharpness).Prepend(0));
        }

        return model with
        {
            Blend = Rescaled(model.Blend),
            BlendWithoutProfile = Rescaled(model.BlendWithoutProfile),
        };
    }

    private SpectrumEnsemble Uncalibrated(WorkContext work)
    {
        work.Warn(
            "uncalibrated",
            "Fewer than two classes have two samples, so the model could not be tried on samples that it had not "
                + "seen, and its scores are not true probabilities. Measure more samples."
        );
        double[] FactorsWhere(Func<MemberKind, bool> isUsed) =>
            [0, .. members.Select(one => isUsed(one.Member.Kind) ? 1.0 : 0)];
        return new()
        {
            Members = [.. members.Select(one => one.Member with { Weight = 1.0 / members.Length })],
            Baseline = Series.Own(baseline),
            Blend = Series.Own(FactorsWhere(_ => true)),
            BlendWithoutProfile = Series.Own(FactorsWhere(kind => kind != MemberKind.Profile)),
        };
    }

    /// <summary>The factors of the baseline and of every member, with zero for those that are not chosen.</summary>
    private double[] Factors(SoftmaxBlend blend, int[] chosen, double[] temperatures)
    {
        double[][] Tempered(int member) =>
            Array.ConvertAll(scores[member], row => Array.ConvertAll(row, score => score * temperatures[member]));
        var weights = blend.Weights([Array.ConvertAll(rows, _ => baseline), .. chosen.Select(Tempered)]);
        var factors = new double[members.Length + 1];
        factors[0] = weights[0];
        foreach (var (place, member) in chosen.Index())
        {
            factors[member + 1] = weights[place + 1] * temperatures[member];
        }

        return factors;
    }

    private double[] Blended(double[] factors, int row) =>
        RowAlgebra.Combine(factors, baseline.Length, place => place == 0 ? baseline : scores[place - 1][row]);

    private double[] Rightness(double[][] byRow) =>
        [.. byRow.Zip(labels, (row, label) => 1 - ForestLearner.Miss(row, label))];

    private ConfidenceInterval? Interval(double[] rightness) =>
        Confidence.OfShare(
            [
                .. rows.Zip(rightness)
                    .GroupBy(one => units.Samples[one.First])
                    .Select(sample => new SharePart(
                        units.Units[sample.First().First],
                        sample.Count(),
                        sample.Average(one => one.Second)
                    )),
            ],
            Confidence.InflationBySplits
        );
}
