using System.Numerics.Tensors;
using MsTools.Core.Features;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Trains the members of an ensemble, and blends them.</summary>
/// <param name="profiles">The spectra of the table's rows, or none.</param>
internal sealed class EnsembleFit(
    FeatureTable table,
    IReadOnlyList<Spectrum> profiles,
    HeldOutUnits units,
    WorkContext work
)
{
    private readonly Series[] values = Array.ConvertAll(units.KernelRows, row => table.Rows[row].Values);
    private readonly Series axis = AxisOf(profiles, table.MassRange);

    public SpectrumEnsemble OfClasses(TrainingSet set, int seed)
    {
        double[][] targets =
        [
            .. set.Classes.Select(
                (_, label) => Array.ConvertAll(units.KernelRows, row => set.Labels[row] == label ? 1.0 : 0)
            ),
        ];
        var kernels = new KernelMembers(targets, units.KernelUnits, work);
        var (forest, votes) = new ForestLearner(Seed: seed).Grow(set, units.Units, work);
        FittedMember[] members =
        [
            .. kernels.OnFeatures(values),
            .. OnProfiles(kernels),
            OfForest(forest, votes, set.Classes.Count),
        ];
        return Completed(new ClassBlend(members, set.Labels, units).Model(work), forest.AccuracyLosses);
    }

    public SpectrumEnsemble OfQuantity(double[] outcomes)
    {
        var known = Array.ConvertAll(units.KernelRows, row => outcomes[row]);
        var kernels = new KernelMembers([known], units.KernelUnits, work);
        FittedMember[] members = [.. kernels.OnFeatures(values), .. OnProfiles(kernels), kernels.OnPlainValues(values)];
        var model = QuantityBlend.Model(members, known, units.KernelRows.DistinctBy(row => units.Samples[row]).Count());
        WarnIfNoBetterThanMean(model, known);
        var standardized = PackedRows.Unpack(members[^1].Member.Coefficients, table.Columns.Count)[0];
        return Completed(model, standardized.Select(Math.Abs));
    }

    private static Series AxisOf(IReadOnlyList<Spectrum> profiles, MassRange? range)
    {
        var covering = profiles
            .Where(profile => profile.PointCount > 0)
            .MaxBy(profile => range is null ? 0 : Overlap(profile, range));
        return covering is null || range is null
            ? Series.Empty
            : Series.From(covering.Mz.Where(range.Contains).Distinct());
    }

    private static double Overlap(Spectrum profile, MassRange range) =>
        Math.Min(profile.Mz[^1], range.Maximum) - Math.Max(profile.Mz[0], range.Minimum);

    private static double[] Shares(IEnumerable<double> scores)
    {
        double[] positive = [.. scores.Select(score => Math.Max(0, score))];
        VectorMath.Rescale(positive, 0, Math.Max(1e-300, positive.Sum()), positive);
        return positive;
    }

    private void WarnIfNoBetterThanMean(SpectrumEnsemble model, double[] known)
    {
        const double UselessShare = 0.9;
        var guessing = Math.Sqrt(known.Average(value => Math.Pow(value - model.Baseline[0], 2)));
        if (!work.IsFold && model.ExpectedRmse > UselessShare * guessing)
        {
            work.Warn(
                $"The model has learnt next to nothing: its expected error is {DisplayText.Of(model.ExpectedRmse)}, "
                    + $"and that of always naming the mean {DisplayText.Of(guessing)}. Check the values, or measure "
                    + "more samples."
            );
        }
    }

    private FittedMember[] OnProfiles(KernelMembers kernels) =>
        axis.Length == 0 ? [] : [kernels.OnProfiles(Array.ConvertAll(units.KernelRows, row => profiles[row]), axis)];

    private FittedMember OfForest(SpectrumForest forest, double[] votes, int classCount)
    {
        var totals = Array.ConvertAll(units.KernelRows, row =>
            Math.Max(1, votes[(row * classCount)..((row + 1) * classCount)].Sum())
        );
        double[] ScoresOf(int label) =>
            [
                .. units.KernelRows.Zip(totals, (row, total) =>
                    MemberScorer.ScoreOfVotes(votes[row * classCount + label] / total)
                ),
            ];
        return new(
            new() { Kind = MemberKind.Forest, Trees = forest.Trees },
            [.. Enumerable.Range(0, classCount).Select(ScoresOf)]
        );
    }

    /// <param name="otherImportances">By the last member. They count as much as those of the linear member.</param>
    private SpectrumEnsemble Completed(SpectrumEnsemble model, IEnumerable<double> otherImportances) =>
        model with
        {
            ProfileAxis = axis,
            HeldOutBy = units.Name,
            Importances = Series.From(
                Shares(LinearImportances(model.Members[0]))
                    .Zip(Shares(otherImportances), (one, other) => (one + other) / 2)
            ),
        };

    /// <summary>
    /// How much each column's term varies among the training rows, as a variance summed over the targets.
    /// </summary>
    private double[] LinearImportances(EnsembleMember linear)
    {
        var roots = Array.ConvertAll(values, row => RowSketch.UnitRoots(row.AsSpan()));
        var weights = PackedRows.Unpack(linear.Coefficients, table.Columns.Count);
        var means = RowSketch.Mean(roots);
        var variances = new double[means.Length];
        foreach (var row in roots)
        {
            var offsets = RowAlgebra.Minus(row, means);
            TensorPrimitives.MultiplyAdd<double>(offsets, offsets, variances, variances);
        }

        return
        [
            .. variances.Select(
                (variance, column) => variance * weights.Sum(target => target[column] * target[column])
            ),
        ];
    }
}
