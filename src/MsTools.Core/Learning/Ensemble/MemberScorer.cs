using System.Runtime.CompilerServices;
using MsTools.Core.Features;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Applies one member of an ensemble. Training prepares its rows by the same methods.</summary>
internal sealed class MemberScorer
{
    // Keeps the logarithm of a class without votes finite.
    private const double LeastVoteShare = 0.02;

    private readonly EnsembleMember member;
    private readonly int targetCount;
    private readonly double[][] rows;
    private readonly double[][] coefficients;

    public MemberScorer(EnsembleMember member, SpectrumEnsemble model)
    {
        this.member = member;
        targetCount = model.Baseline.Length;
        rows = PackedRows.Unpack(member.Rows, model.Columns.Count);
        coefficients = PackedRows.Unpack(member.Coefficients, InputCount(member, model));
    }

    public static bool IsSound(EnsembleMember member, SpectrumEnsemble model)
    {
        var (targets, columns) = (model.Baseline.Length, model.Columns.Count);
        var hasWeights =
            member.Offsets.Holds(targets) && PackedRows.Holds(member.Coefficients, targets, InputCount(member, model));
        return member.Kind switch
        {
            MemberKind.Forest => member.Trees.Count > 0
                && member.Trees.All(tree => new TreeWalker(tree, targets).IsSound(columns)),
            MemberKind.Gaussian => hasWeights && member.KernelWidth > 0,
            MemberKind.Unscaled => hasWeights && member.Means.Holds(columns) && member.Deviations.Holds(columns),
            _ => hasWeights,
        };
    }

    public static double[] UnitProfile(Spectrum spectrum, Series axis) =>
        RowSketch.ToLengthOne(FeatureTables.PointsOf(spectrum, axis.AsSpan()).ToArray());

    /// <summary>Turns cosines into the Gaussian kernel, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Gaussian(double[] cosines, double width)
    {
        for (var i = 0; i < cosines.Length; i++)
        {
            cosines[i] = Math.Exp(Math.Min(0, cosines[i] - 1) / width);
        }

        return cosines;
    }

    public static double[] Standardized(EnsembleMember member, ReadOnlySpan<double> values)
    {
        var row = RowAlgebra.Minus(values, member.Means.AsSpan());
        for (var i = 0; i < row.Length; i++)
        {
            row[i] = member.Deviations[i] > 1e-12 * Math.Abs(member.Means[i]) ? row[i] / member.Deviations[i] : 0;
        }

        return row;
    }

    public static double ScoreOfVotes(double share) => Math.Log(share + LeastVoteShare);

    /// <summary>One score for each target.</summary>
    /// <param name="profile">From <see cref="UnitProfile"/>. Only the member on profiles reads it.</param>
    public double[] Score(ReadOnlySpan<double> values, double[] profile)
    {
        if (member.Kind == MemberKind.Forest)
        {
            return Array.ConvertAll(ForestLearner.VoteShares(member.Trees, targetCount, values), ScoreOfVotes);
        }

        var inputs = member.Kind switch
        {
            MemberKind.Linear => RowSketch.UnitRoots(values),
            MemberKind.Gaussian => Gaussian(Products(rows, RowSketch.UnitRoots(values)), member.KernelWidth),
            MemberKind.Unscaled => Standardized(member, values),
            _ => profile,
        };
        var scores = Products(coefficients, inputs);
        VectorMath.AddScaled(scores, member.Offsets.AsSpan(), 1);
        return scores;
    }

    private static double[] Products(double[][] matrix, double[] vector) =>
        Array.ConvertAll(matrix, row => VectorMath.Dot(row, vector));

    private static int InputCount(EnsembleMember member, SpectrumEnsemble model) =>
        member.Kind switch
        {
            MemberKind.Gaussian => PackedRows.CountOf(member.Rows, model.Columns.Count),
            MemberKind.Profile => model.ProfileAxis.Length,
            _ => model.Columns.Count,
        };
}
