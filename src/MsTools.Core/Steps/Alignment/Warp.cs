using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MsTools.Core.Numerics;

namespace MsTools.Core.Steps;

/// <summary>Turns matched peaks into a shift for every mass, and moves a spectrum by it.</summary>
internal static class Warp
{
    private const int RobustRefits = 2;

    // Misses below this share of a peak's reach are never outliers, however well the other peaks fit.
    private const double FinestMiss = 0.05;

    public static readonly MassTolerance UsualTolerance = new(0.5, MassUnit.Percent);

    public static int FewestMatches(AlignmentMethod method) =>
        method switch
        {
            AlignmentMethod.Quadratic => 3,
            AlignmentMethod.Cubic => 4,
            _ => 2,
        };

    /// <summary>Checks masses that a user or a file gives, and sorts them.</summary>
    public static ValueList<double> Masses(ValueList<double> masses, AlignmentMethod method, string parameter)
    {
        ValueList<double> sorted = [.. masses.Distinct().Order()];
        return sorted.Count >= FewestMatches(method) && sorted.All(mass => mass > 0 && double.IsFinite(mass))
            ? sorted
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-Method {method} needs at least {FewestMatches(method)} different masses in -{parameter}, "
                    + "all above zero. Give more, or correct them."
            );
    }

    /// <param name="matches">By ascending mass, and at least the fewest for the method.</param>
    public static Func<double, double> Fit(Match[] matches, AlignmentMethod method)
    {
        var mz = Array.ConvertAll(matches, match => match.Observed);
        var shifts = Array.ConvertAll(matches, match => match.Shift);
        if (method == AlignmentMethod.Lowess)
        {
            var smooth = Lowess.Smooth(mz, shifts);
            return mass => Profile.At(mz, smooth, mass);
        }

        return method == AlignmentMethod.Piecewise
            ? mass => Through(mz, shifts, mass)
            : RobustPolynomial(matches, FewestMatches(method) - 1);
    }

    /// <summary>Moves the points and the peaks, and records the matches. No intensity changes.</summary>
    public static Spectrum Apply(Spectrum spectrum, Match[] matches, AlignmentMethod method)
    {
        var shift = Fit(matches, method);
        double Moved(double mz) => mz + shift(mz);
        var axis = Array.ConvertAll(spectrum.Mz.ToArray(), Moved);
        for (var i = 1; i < axis.Length; i++)
        {
            if (!(axis[i] >= axis[i - 1]))
            {
                throw new MsToolsException(
                    $"It cannot be aligned: the {method} fit would reverse its axis near m/z "
                        + $"{DisplayText.Mz(spectrum.Mz[i])}. Use -Method Linear."
                );
            }
        }

        ValueList<AlignedPeak> matched =
        [
            .. matches.Select(match => new AlignedPeak
            {
                ReferenceMz = match.Reference,
                ObservedMz = match.Observed,
                AlignedMz = Moved(match.Observed),
            }),
        ];
        return spectrum with
        {
            Mz = Series.Own(axis),
            Peaks =
            [
                .. spectrum.Peaks.Select(peak =>
                    peak with
                    {
                        Mz = Moved(peak.Mz),
                        LowerMz = Moved(peak.LowerMz),
                        UpperMz = Moved(peak.UpperMz),
                    }
                ),
            ],
            Alignment = new()
            {
                MatchedPeaks = matched,
                ShiftPpm = OrderStatistics.Median([.. matched.Select(peak => peak.ShiftPpm)]),
                ResidualPpm = OrderStatistics.Median([.. matched.Select(peak => Math.Abs(peak.ResidualPpm))]),
            },
        };
    }

    // Beyond the outer matches the outer lines go on, as in KD3.
    private static double Through(double[] mz, double[] shifts, double mass)
    {
        var next = Math.Clamp(Profile.FirstAtOrAbove(mz, mass), 1, mz.Length - 1);
        return shifts[next - 1] + (shifts[next] - shifts[next - 1]) * (mass - mz[next - 1]) / (mz[next] - mz[next - 1]);
    }

    /// <summary>
    /// The doubt in a peak's place grows with the root of its width, so wide ones count for less. So do those that miss
    /// the curve.
    /// </summary>
    private static Func<double, double> RobustPolynomial(Match[] matches, int degree)
    {
        var centre = (matches[0].Observed + matches[^1].Observed) / 2;
        var radius = (matches[^1].Observed - matches[0].Observed) / 2;
        double Scaled(double mass) => (mass - centre) / radius;
        Func<double, double> Solve(double[] weights)
        {
            var design = Matrix<double>.Build.Dense(matches.Length, degree + 1, (i, power) =>
                weights[i] * Math.Pow(Scaled(matches[i].Observed), power)
            );
            var coefficients = design
                .QR()
                .Solve(Vector<double>.Build.Dense(matches.Length, i => weights[i] * matches[i].Shift))
                .ToArray();
            return mass => Polynomial.Evaluate(Scaled(mass), coefficients);
        }

        var shift = Solve(Array.ConvertAll(matches, match => 1 / Math.Sqrt(match.Reach)));
        for (var round = 0; round < RobustRefits && matches.Length > 2 * (degree + 1); round++)
        {
            var misses = Array.ConvertAll(matches, match =>
                Math.Abs(match.Shift - shift(match.Observed)) / match.Reach
            );
            var limit = Math.Max(FinestMiss, 6 * OrderStatistics.Median(misses));
            shift = Solve([
                .. matches.Zip(misses, (match, miss) => Math.Sqrt(Lowess.Biweight(miss / limit) / match.Reach)),
            ]);
        }

        return shift;
    }
}
