using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Blends members that predict a number, by least squares with weights of at least zero.</summary>
internal static class QuantityBlend
{
    /// <param name="values">The known number of each row that the members scored.</param>
    public static SpectrumEnsemble Model(FittedMember[] members, double[] values, int sampleCount)
    {
        var mean = values.Average();
        var known = Array.ConvertAll(values, value => value - mean);
        var guesses = Array.ConvertAll(members, member => Array.ConvertAll(member.HeldOut[0], value => value - mean));
        double Rmse(double[] predicted) =>
            Math.Sqrt(RowAlgebra.Minus(predicted, known).Average(error => error * error));
        var weights = Weights(guesses, known, sampleCount);
        var onTable = Weights(
            [
                .. guesses.Zip(members, (guess, one) =>
                    one.Member.Kind == MemberKind.Profile ? new double[guess.Length] : guess
                ),
            ],
            known,
            sampleCount
        );
        return new()
        {
            Members =
            [
                .. members.Select(
                    (one, index) =>
                        one.Member with
                        {
                            Weight = weights[index] / Math.Max(double.Epsilon, weights.Sum()),
                            Rmse = Rmse(guesses[index]),
                        }
                ),
            ],
            Baseline = Series.Own([mean]),
            Blend = Series.Own([1 - weights.Sum(), .. weights]),
            BlendWithoutProfile = Series.Own([1 - onTable.Sum(), .. onTable]),
            ExpectedRmse = Rmse(RowAlgebra.Combine(weights, known.Length, member => guesses[member])),
        };
    }

    /// <summary>
    /// Each member's own error is a small ridge on its weight. Among few samples that keeps the blend from resting on
    /// whichever member was lucky, and from blowing up one whose scores barely vary.
    /// </summary>
    private static double[] Weights(double[][] guesses, double[] known, int sampleCount)
    {
        var hessian = GramMatrix.Of(guesses, WorkContext.Default.Nested());
        foreach (var (member, guess) in guesses.Index())
        {
            var errors = RowAlgebra.Minus(guess, known);
            hessian[member][member] += VectorMath.Dot(errors, errors) / sampleCount;
        }

        return NonNegativeQuadratic.Solve(hessian, Array.ConvertAll(guesses, guess => VectorMath.Dot(guess, known)));
    }
}
