namespace MsTools.Core.Numerics;

/// <summary>
/// A weighted least-squares line that takes its points one by one. It is level while all have the same x.
/// </summary>
public struct LineFit
{
    private double meanX,
        squares,
        products;

    public double Weight { readonly get; private set; }

    public double MeanY { readonly get; private set; }

    /// <summary>The weighted standard deviation of x.</summary>
    public readonly double Spread => squares > 0 ? Math.Sqrt(squares / Weight) : 0;

    public readonly double Slope => squares > 0 ? products / squares : 0;

    /// <summary>Adds a point. A negative weight takes it out again.</summary>
    public void Add(double x, double y, double weight = 1)
    {
        if (weight == 0)
        {
            return;
        }

        Weight += weight;
        var offset = x - meanX;
        var share = weight / Weight;
        meanX += offset * share;
        MeanY += (y - MeanY) * share;
        squares += weight * offset * (x - meanX);
        products += weight * offset * (y - MeanY);
    }

    public readonly double At(double x) => MeanY + Slope * (x - meanX);

    /// <summary>How much a point of weight 1 at this x pulls the line to itself, from 0 to 1.</summary>
    public readonly double Leverage(double x) => 1 / Weight + (squares > 0 ? (x - meanX) * (x - meanX) / squares : 0);
}
