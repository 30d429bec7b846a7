using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <param name="Alphas">For each target, the weight of each training row.</param>
/// <param name="Offsets">With the kernel k of a new row, a target scores its offset plus k · α.</param>
/// <param name="HeldOut">For each target, what each row scores when its whole unit is left out.</param>
internal sealed record RidgeFit(double[][] Alphas, double[] Offsets, double[][] HeldOut);

/// <summary>Kernel ridge regression with a free intercept, whose held-out scores need no refitting.</summary>
internal sealed class KernelRidge
{
    private readonly double[][] kernel;
    private readonly double[] rowMeans;

    /// <param name="kernel">Is centred in place.</param>
    public KernelRidge(double[][] kernel)
    {
        this.kernel = kernel;
        rowMeans = Array.ConvertAll(kernel, row => row.Average());
        var grandMean = rowMeans.Average();
        for (var row = 0; row < kernel.Length; row++)
        {
            VectorMath.Subtract(kernel[row], rowMeans, kernel[row]);
            VectorMath.Rescale(kernel[row], rowMeans[row] - grandMean, 1, kernel[row]);
        }

        Scale = kernel.Select((row, index) => row[index]).Average();
    }

    /// <summary>The mean of the centred diagonal, in which a ridge is best measured.</summary>
    public double Scale { get; }

    /// <param name="targets">For each target, its value in each row.</param>
    /// <param name="units">The rows that are left out together. There are at least two units.</param>
    public RidgeFit Fit(double[][] targets, int[][] units, double ridge, WorkContext work)
    {
        var factor = new Cholesky(kernel, ridge, work.Cancellation);
        var means = Array.ConvertAll(targets, target => target.Average());
        double[][] alphas =
        [
            .. targets.Zip(means, (target, mean) => factor.Solve(Array.ConvertAll(target, value => value - mean))),
        ];
        var heldOut = Array.ConvertAll(targets, target => target.ToArray());
        foreach (var batch in units.Chunk(16))
        {
            var columns = factor.InverseColumns([.. batch.SelectMany(unit => unit)], work.Cancellation);
            var at = 0;
            foreach (var unit in batch)
            {
                SubtractResiduals(heldOut, unit, Leverage(columns[at..(at + unit.Length)], ridge, work), alphas, ridge);
                at += unit.Length;
            }
        }

        return new(alphas, [.. means.Zip(alphas, (mean, alpha) => mean - VectorMath.Dot(rowMeans, alpha))], heldOut);
    }

    private static void SubtractResiduals(
        double[][] heldOut,
        int[] unit,
        Cholesky leverage,
        double[][] alphas,
        double ridge
    )
    {
        foreach (var (scores, alpha) in heldOut.Zip(alphas))
        {
            var residuals = leverage.Solve(Array.ConvertAll(unit, row => ridge * alpha[row]));
            for (var i = 0; i < unit.Length; i++)
            {
                scores[unit[i]] -= residuals[i];
            }
        }
    }

    /// <summary>A unit's block of I − H, which turns its held-out residuals into its fitted ones.</summary>
    private Cholesky Leverage(double[][] inverseColumns, double ridge, WorkContext work)
    {
        var block = GramMatrix.Of(inverseColumns, work);
        foreach (var row in block)
        {
            for (var i = 0; i < row.Length; i++)
            {
                row[i] = ridge * row[i] - 1.0 / kernel.Length;
            }
        }

        return new(block, 0, work.Cancellation);
    }
}
