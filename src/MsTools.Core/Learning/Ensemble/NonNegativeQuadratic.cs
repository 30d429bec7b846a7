namespace MsTools.Core.Learning;

/// <summary>Minimizes ½ xᵀ H x − bᵀ x over a few x that must not be negative.</summary>
internal static class NonNegativeQuadratic
{
    private const int MostSweeps = 2000;

    public static double[] Solve(double[][] hessian, double[] b)
    {
        var x = new double[b.Length];
        var change = double.MaxValue;
        for (var sweep = 0; sweep < MostSweeps && change > 1e-10; sweep++)
        {
            change = 0;
            for (var i = 0; i < x.Length; i++)
            {
                var slope = Numerics.VectorMath.Dot(hessian[i], x) - b[i];
                var next = hessian[i][i] > 0 ? Math.Max(0, x[i] - slope / hessian[i][i]) : 0;
                change = Math.Max(change, Math.Abs(next - x[i]));
                x[i] = next;
            }
        }

        return x;
    }
}
