using MsTools.Core.Features;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <param name="HeldOut">For each target, what it says of each row when that row's unit is left out.</param>
internal sealed record FittedMember(EnsembleMember Member, double[][] HeldOut);

/// <summary>Fits the members that are kernel ridge regressions, each with the ridge that suits it best.</summary>
/// <param name="targets">For each target, its value in each row.</param>
/// <param name="units">The rows that are held out together.</param>
internal sealed class KernelMembers(double[][] targets, int[][] units, WorkContext work)
{
    // Where all rows have one shape, they differ only by rounding. The 32-bit numbers of a model must not blow that up.
    private const double LeastWidth = 1e-5;
    private const double LeastGaussianScale = 0.01;
    private const double LeastLinearScale = 1e-7;

    private static readonly double[] Ridges = [0.01, 0.1, 1];

    // A number can follow from a spectrum far more exactly than a class does.
    private static readonly double[] RidgesForQuantity = [0.0001, 0.001, 0.01, 0.1, 1];

    /// <summary>The linear member and the Gaussian one, which share their cosines.</summary>
    public FittedMember[] OnFeatures(Series[] values)
    {
        var rows = Array.ConvertAll(values, row => RowSketch.UnitRoots(row.AsSpan()));
        var cosines = GramMatrix.Of(rows, work);
        var width = Math.Max(LeastWidth, 1 - cosines.Average(row => row.Average()));
        var gaussian = work.Map("Comparing spectra", rows.Length, row =>
            MemberScorer.Gaussian([.. cosines[row]], width)
        );
        var fit = BestFit(gaussian, LeastGaussianScale);
        var member = new EnsembleMember
        {
            Kind = MemberKind.Gaussian,
            Offsets = Series.Own(fit.Offsets),
            Coefficients = PackedRows.Pack(fit.Alphas),
            Rows = PackedRows.Pack(rows),
            KernelWidth = width,
        };
        return [Linear(new() { Kind = MemberKind.Linear }, rows, cosines), new(member, fit.HeldOut)];
    }

    public FittedMember OnProfiles(IReadOnlyList<Spectrum> spectra, Series axis)
    {
        var rows = work.Map("Measuring features", spectra.Count, index =>
            MemberScorer.UnitProfile(spectra[index], axis)
        );
        return Linear(new() { Kind = MemberKind.Profile }, rows, GramMatrix.Of(rows, work));
    }

    /// <summary>The other members see only a row's shape. A quantity may well lie in its size.</summary>
    public FittedMember OnPlainValues(Series[] values)
    {
        var means = RowAlgebra.Mean(values);
        var deviations = means.Select(
            (mean, column) => Math.Sqrt(values.Average(row => Math.Pow(row[column] - mean, 2)))
        );
        var member = new EnsembleMember
        {
            Kind = MemberKind.Unscaled,
            Means = Series.Own(means),
            Deviations = Series.From(deviations),
        };
        RowAlgebra.RequireComputable(member.Deviations.Sum());
        var rows = Array.ConvertAll(values, row => MemberScorer.Standardized(member, row.AsSpan()));
        return Linear(member, rows, GramMatrix.Of(rows, work));
    }

    private FittedMember Linear(EnsembleMember member, double[][] rows, double[][] kernel)
    {
        var fit = BestFit(kernel, LeastLinearScale);
        var weights = work.Map("Weighing features", targets.Length, target =>
            RowAlgebra.Combine(fit.Alphas[target], rows[0].Length, row => rows[row])
        );
        return new(
            member with
            {
                Offsets = Series.Own(fit.Offsets),
                Coefficients = PackedRows.Pack(weights),
            },
            fit.HeldOut
        );
    }

    private RidgeFit BestFit(double[][] kernel, double leastScale)
    {
        var regression = new KernelRidge(kernel);
        var scale = Math.Max(leastScale, regression.Scale);
        var ridges = targets.Length == 1 ? RidgesForQuantity : Ridges;
        var fits = work.Map("Fitting kernels", ridges.Length, index =>
            regression.Fit(targets, units, ridges[index] * scale, work.Nested())
        );
        return fits.MinBy(SquaredError)!;
    }

    private double SquaredError(RidgeFit fit) =>
        fit
            .HeldOut.Zip(targets, (scores, target) => RowAlgebra.Minus(scores, target))
            .Sum(errors => VectorMath.Dot(errors, errors));
}
