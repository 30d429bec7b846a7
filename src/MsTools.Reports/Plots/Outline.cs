namespace MsTools.Reports.Plots;

internal static class Outline
{
    /// <summary>The corners of the convex hull, ending where they began (Andrew's monotone chain).</summary>
    public static (double X, double Y)[] Around(IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] sorted = [.. points.Order()];
        return [.. Side(sorted), .. Side(sorted.Reverse()).Skip(1)];
    }

    private static List<(double X, double Y)> Side(IEnumerable<(double X, double Y)> points)
    {
        List<(double X, double Y)> chain = [];
        foreach (var point in points)
        {
            while (chain is [.., var a, var b] && (b.X - a.X) * (point.Y - a.Y) <= (b.Y - a.Y) * (point.X - a.X))
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain;
    }
}
